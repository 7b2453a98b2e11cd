package meshlake.format;

import static meshlake.format.NumberType.FLOAT64;
import static meshlake.format.NumberType.INT32;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.mesh.Field.Location;

/** Reads Gmsh's MSH 2, 4.0 and 4.1, in text or binary. Physical groups are the regions and patches. */
final class GmshReader {
    private enum Version {
        V2,
        V40,
        V41
    }

    private final TokenReader source;
    private final InputFile input;
    private final RawMesh raw = new RawMesh();
    private final GmshEntities entities = new GmshEntities();
    private final IdIndex nodeIds = new IdIndex();
    private final IdIndex elementIds = new IdIndex();
    private final IntArrayList entityTags = new IntArrayList();
    private final int[] nodes = new int[GmshTypes.MAX_NODES];
    private final int[] lastTetrahedron = {-1, -1, -1, -1};
    private Version version = Version.V2;
    private boolean binary;
    private boolean overlapping;
    private NumberReader in;
    private NumberType sizeType = NumberType.UINT64;
    private NumberType idType = INT32;

    GmshReader(TokenReader source, InputFile input) {
        this.source = source;
        this.input = input;
        this.in = NumberReader.of(source, false);
    }

    RawMesh read() throws IOException {
        while (source.accept("$Comments")) {
            skipSection("$EndComments");
        }
        readHeader();
        while (source.skipSpace() >= 0) {
            if (source.peek() != '$') {
                throw source.unexpected("a section such as $Nodes");
            }
            readSection(source.line().substring(1));
        }
        if (overlapping || entities.overlapping()) {
            input.notice("some elements are in more than one physical group; each stays in the first.");
        }
        labelByEntitiesIfUngrouped(raw.tetrahedra);
        labelByEntitiesIfUngrouped(raw.triangles);
        return raw;
    }

    private void readHeader() throws IOException {
        if (!source.accept("$MeshFormat")) {
            throw source.error("it does not start with $MeshFormat. Of the formats called .msh, only Gmsh's is read,"
                    + " in versions 2 and 4.");
        }
        double number = source.real();
        if (!(number >= 2 && number < 3) && number != 4 && number != 4.1) {
            throw source.error("MSH version " + number + " is not read. Save the mesh as version 2.2 or 4.1.");
        }
        version = number < 3 ? Version.V2 : number == 4 ? Version.V40 : Version.V41;
        binary = source.integer() != 0;
        sizeType = source.integer() == 4 ? NumberType.UINT32 : NumberType.UINT64;
        idType = version == Version.V41 ? sizeType : INT32;
        in = NumberReader.of(source, binary);
        source.skipLine();
        if (binary && in.integer(INT32) != 1) {
            source.order(ByteOrder.BIG_ENDIAN);
        }
        source.expect("$EndMeshFormat");
    }

    private void readSection(String section) throws IOException {
        int pointReals = version == Version.V40 ? 6 : 3;
        switch (section) {
            case "PhysicalNames" -> readNames();
            case "Entities" -> entities.read(in, sizeType, pointReals, false);
            case "PartitionedEntities" -> entities.read(in, sizeType, pointReals, true);
            case "Nodes" -> readNodes();
            case "ParametricNodes" -> throw source.error("save the mesh again without parametric coordinates.");
            case "Elements" -> readElements();
            case "NodeData" -> GmshData.read(source, binary, nodeIds, raw.nodeCount(), Location.NODE, raw.nodeFields);
            case "ElementData" ->
                GmshData.read(source, binary, elementIds, raw.elementCount(), Location.CELL, raw.elementFields);
            default -> {
                if (section.equals("ElementNodeData")) {
                    input.notice("$ElementNodeData was left out: fields sit on nodes, cells or faces.");
                }
                skipSection("$End" + section);
                return;
            }
        }
        source.expect("$End" + section);
    }

    private void skipSection(String end) throws IOException {
        while (!source.accept(end)) {
            source.word();
        }
    }

    private void readNames() throws IOException {
        for (int i = 0, count = source.count(); i < count; i++) {
            long dimension = source.integer();
            int tag = source.count(Math.abs(source.integer()));
            String name = NameText.unquote(source.line());
            if (dimension >= 2) {
                (dimension == 2 ? raw.patchNames : raw.regionNames).put(tag, name);
            }
        }
    }

    private void readNodes() throws IOException {
        requireNoDataYet();
        if (version == Version.V2) {
            int count = source.count();
            source.skipLine();
            for (int i = 0; i < count; i++) {
                readNodeId();
                readPosition(0);
            }
            return;
        }
        for (long blocks = readBlockCount(); blocks > 0; blocks--) {
            long first = in.integer(INT32);
            long second = in.integer(INT32);
            long parameters = in.integer(INT32) == 0 ? 0 : version == Version.V41 ? first : second;
            int count = source.count(in.integer(sizeType));
            for (int i = 0; version == Version.V41 && i < count; i++) {
                readNodeId();
            }
            for (int i = 0; i < count; i++) {
                if (version == Version.V40) {
                    readNodeId();
                }
                readPosition(parameters);
            }
        }
    }

    private void readNodeId() throws IOException {
        nodeIds.addNode(in.integer(idType), source);
    }

    private void readPosition(long parameters) throws IOException {
        raw.addNode(in.real(FLOAT64), in.real(FLOAT64), in.real(FLOAT64));
        GmshEntities.skip(in, FLOAT64, parameters);
    }

    private void readElements() throws IOException {
        requireNoDataYet();
        if (version == Version.V2) {
            readTaggedElements();
            return;
        }
        for (long blocks = readBlockCount(); blocks > 0; blocks--) {
            long first = in.integer(INT32);
            long second = in.integer(INT32);
            long entity = version == Version.V41 ? second : first;
            GmshTypes.Type type = GmshTypes.of(in.integer(INT32), source);
            int group = entities.group(type.shape().dimension, entity);
            for (int count = source.count(in.integer(sizeType)); count > 0; count--) {
                readElement(in.integer(idType), type, group, entity);
            }
        }
    }

    /** In version 2 each element has its own tags: the group, the entity, and perhaps more. */
    private void readTaggedElements() throws IOException {
        int left = source.count();
        source.skipLine();
        while (left > 0) {
            long id = binary ? 0 : source.integer();
            GmshTypes.Type type = GmshTypes.of(in.integer(INT32), source);
            int run = binary ? source.count(in.integer(INT32)) : 1;
            long tagCount = in.integer(INT32);
            for (int i = 0; i < run; i++) {
                id = binary ? in.integer(INT32) : id;
                int group = tagCount > 0 ? source.count(Math.abs(in.integer(INT32))) : 0;
                long entity = tagCount > 1 ? in.integer(INT32) : 0;
                GmshEntities.skip(in, INT32, tagCount - 2);
                readElement(id, type, group, entity);
            }
            left -= run;
        }
    }

    private void readElement(long id, GmshTypes.Type type, int group, long entity) throws IOException {
        for (int k = 0; k < type.nodes(); k++) {
            long node = in.integer(idType);
            nodes[k] = nodeIds.indexOf(node);
            if (nodes[k] == IdIndex.ABSENT) {
                throw source.error("element " + id + " names node " + node + ", which is not in $Nodes.");
            }
        }
        if (type.shape() == ElementType.TETRAHEDRON) {
            // Version 2 repeats an element for each further group that it is in.
            if (Arrays.equals(nodes, 0, 4, lastTetrahedron, 0, 4)) {
                overlapping = true;
                return;
            }
            System.arraycopy(nodes, 0, lastTetrahedron, 0, 4);
        }
        elementIds.add(id);
        entityTags.add(entity > 0 ? (int) entity : RawMesh.UNLABELLED);
        raw.addElement(type.shape(), nodes, type.significantNodes(), group > 0 ? group : RawMesh.UNLABELLED);
    }

    private long readBlockCount() throws IOException {
        long blocks = in.integer(sizeType);
        GmshEntities.skip(in, sizeType, version == Version.V41 ? 3 : 1);
        return blocks;
    }

    private void requireNoDataYet() {
        if (!raw.nodeFields.isEmpty() || !raw.elementFields.isEmpty()) {
            throw source.error("more of the mesh follows its data. Save one mesh in a file.");
        }
    }

    /** Without physical groups, the volumes and surfaces of the geometry are the best labels there are. */
    private void labelByEntitiesIfUngrouped(RawMesh.Simplices simplices) {
        int[] elements = simplices.elements.toArray();
        if (IntStream.of(elements).allMatch(element -> raw.tags.get(element) < 0)) {
            for (int element : elements) {
                raw.tags.set(element, entityTags.get(element));
            }
        }
    }
}
