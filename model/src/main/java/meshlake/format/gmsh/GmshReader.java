package meshlake.format.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.RawMesh;
import meshlake.format.gmsh.GmshHeader.Version;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.TokenReader;
import meshlake.mesh.Field.Location;

/** Reads Gmsh's MSH 2, 4.0 and 4.1, in text or binary. Physical groups are the regions and patches. */
public final class GmshReader {
    private final TokenReader source;
    private final InputFile input;
    private final LeftOut leftOut = new LeftOut();
    private final GmshData nodeData = new GmshData(Location.NODE, leftOut);
    private final GmshData elementData = new GmshData(Location.CELL, leftOut);
    private final GmshMesh mesh;

    /** Gmsh saves the mesh again with each view that it appends. This is the latest copy. */
    private GmshMesh copy;

    /** The copy whose ids the data uses: the latest that is not empty. */
    private GmshMesh numbered;

    public GmshReader(TokenReader source, InputFile input) {
        this.source = source;
        this.input = input;
        mesh = new GmshMesh(source, leftOut);
        copy = mesh;
        numbered = mesh;
    }

    public RawMesh read() throws IOException {
        while (source.accept("$Comments")) {
            skipSection("Comments");
        }
        if (!source.accept("$MeshFormat")) {
            throw source.error("it does not start with $MeshFormat. Of the formats called .msh, only Gmsh's is read,"
                    + " in versions 2 and 4.");
        }
        do {
            GmshHeader file = GmshHeader.read(source);
            source.expect("$EndMeshFormat");
            copy = mesh.raw.elementCount() == 0 ? mesh : new GmshMesh(source, leftOut);
            while (source.skipSpace() >= 0 && !source.peekLine().equals("$MeshFormat")) {
                readSection(file);
            }
            requireOneMesh();
        } while (source.accept("$MeshFormat"));
        return finish();
    }

    private void readSection(GmshHeader file) throws IOException {
        if (source.peek() != '$') {
            throw source.unexpected("a section such as $Nodes");
        }
        String section = source.line().substring(1);
        switch (section) {
            case "PhysicalNames" -> copy.groups.readNames(source);
            case "Entities" -> copy.entities.read(file, false);
            case "PartitionedEntities" -> {
                copy.entities.read(file, true);
                leftOut.add("the partitions");
            }
            case "Nodes", "ParametricNodes", "Elements" -> readMesh(section, file);
            case "NodeData" -> {
                requireOneMesh();
                nodeData.read(source, file, numbered.nodeIds, mesh.raw.nodeCount());
            }
            case "ElementData" -> {
                requireOneMesh();
                elementData.read(source, file, numbered.elementIds, mesh.raw.elementCount());
            }
            default -> {
                if (section.equals("ElementNodeData")) {
                    leftOut.add("the $ElementNodeData", GmshData.readName(source));
                } else if (!section.equals("Comments")) {
                    leftOut.add("the sections", "$" + section);
                }
                skipSection(section);
                return;
            }
        }
        source.expect("$End" + section);
    }

    private void readMesh(String section, GmshHeader file) throws IOException {
        if (copy.equals(numbered) && !(nodeData.isEmpty() && elementData.isEmpty())) {
            throw source.error("more of the mesh follows its data. Save one mesh in a file.");
        }
        boolean elements = section.equals("Elements");
        if (file.version() == Version.V2 && elements) {
            copy.readElementList(file);
        } else if (file.version() == Version.V2) {
            copy.readNodeList(file, section.equals("ParametricNodes"));
        } else if (elements) {
            copy.readElementBlocks(file);
        } else {
            copy.readNodeBlocks(file);
        }
    }

    private void requireOneMesh() {
        if (!copy.equals(numbered) && copy.raw.nodeCount() > 0) {
            if (!copy.repeats(mesh)) {
                throw source.error("a second mesh, unlike the first, ends here. Save one mesh in a file.");
            }
            numbered = copy;
        }
    }

    private void skipSection(String section) throws IOException {
        String end = "$End" + section;
        while (!source.accept(end)) {
            source.word();
        }
    }

    private RawMesh finish() {
        RawMesh raw = mesh.raw;
        if (mesh.isOnePartition()) {
            input.notice("all its elements are in one partition, so it may be only a piece of the mesh."
                    + " For the whole, save without Mesh.PartitionSplitMeshFiles.");
        }
        mesh.groups.finish(input);
        raw.nodeFields.addAll(nodeData.fields());
        raw.elementFields.addAll(elementData.fields());
        List<String> partial =
                new ArrayList<>(nodeData.partialIn(raw.cellNodes().toArray()));
        partial.addAll(elementData.partialIn(raw.elementsOfDimension(3)));
        if (!partial.isEmpty()) {
            input.notice("these cover only part of the mesh, and are NaN on the rest: " + NameText.list(partial) + ".");
        }
        leftOut.report(raw, input::notice);
        return raw;
    }
}
