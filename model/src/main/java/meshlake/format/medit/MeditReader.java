package meshlake.format.medit;

import java.io.IOException;
import java.util.Optional;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.NameComments;
import meshlake.format.assembly.NumericLabels;
import meshlake.format.assembly.RawMesh;
import meshlake.format.gmsh.GmshTypes;
import meshlake.format.io.InputFile;
import meshlake.format.io.TokenReader;

/** Reads a Medit mesh, and the solution file of the same name if there is one. References are the tags. */
public final class MeditReader {
    private final TokenReader source;
    private final MeditSource in;
    private final LeftOut leftOut;
    private final RawMesh raw = new RawMesh();
    private final NumericLabels regions = NumericLabels.regions(raw);
    private final NumericLabels patches = NumericLabels.patches(raw);
    private final MeditSolutions solutions = new MeditSolutions();

    private MeditReader(TokenReader source, LeftOut leftOut) throws IOException {
        this.source = source;
        this.leftOut = leftOut;
        in = new MeditSource(source, leftOut);
    }

    public static RawMesh read(TokenReader source, InputFile input, String solutionExtension) throws IOException {
        LeftOut leftOut = new LeftOut();
        MeditReader mesh = new MeditReader(source, leftOut);
        mesh.readSections();
        RawMesh raw = mesh.raw;
        NameComments.read(source, raw);
        mesh.regions.finish();
        mesh.patches.finish();
        raw.unlabelUnnamedPatchZero();
        mesh.solutions.addTo(raw, leftOut);
        Optional<TokenReader> companion = input.openCompanion(solutionExtension);
        if (companion.isPresent()) {
            try (TokenReader file = companion.get()) {
                MeditReader solution = new MeditReader(file, leftOut);
                solution.readSections();
                solution.solutions.readNames(file);
                solution.solutions.addTo(raw, leftOut);
            }
        }
        leftOut.report(raw, input::notice);
        return raw;
    }

    private void readSections() throws IOException {
        for (MeditKeyword keyword = in.nextKeyword(); keyword != MeditKeyword.END; keyword = in.nextKeyword()) {
            ElementType shape = keyword.shape;
            if (shape == null) {
                readSection(keyword);
            } else if (keyword.nodes == MeditKeyword.VALUES) {
                solutions.readSection(source, in, shape);
            } else if (keyword.nodes == 0) {
                requireCornersFirst(keyword, shape);
            } else {
                readElements(shape, keyword.nodes);
            }
        }
    }

    private void readSection(MeditKeyword keyword) throws IOException {
        switch (keyword) {
            case DIMENSION -> {
                if (in.small() != 3) {
                    throw source.twoDimensional();
                }
            }
            case PRECISION -> in.readPrecision();
            case VERTICES -> readVertices();
            case SOL_AT_VERTICES -> solutions.readSection(source, in, ElementType.POINT);
            default -> throw new IllegalArgumentException(keyword + " has a shape");
        }
    }

    private void readVertices() throws IOException {
        boolean references = false;
        for (int left = in.count(); left > 0; left--) {
            raw.addNode(in.real(), in.real(), in.real());
            references |= in.reference() != 0;
        }
        if (references) {
            leftOut.add("the references of the vertices");
        }
    }

    private void readElements(ElementType shape, int statedNodes) throws IOException {
        int count = in.count();
        // Gmsh, at least up to 4.8, lists all the nodes of an element of higher order under the linear keyword.
        int listed = in.numbersInNextLine() - 1;
        int[] nodes = new int[listed > statedNodes && GmshTypes.hasOrder(shape, listed) ? listed : statedNodes];
        int significant = shape.significantNodes(nodes.length);
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < nodes.length; k++) {
                nodes[k] = in.count() - 1;
            }
            raw.addElement(shape, nodes, significant, RawMesh.UNLABELLED);
            (shape.dimension == 3 ? regions : patches).label(raw.elementCount() - 1, in.reference());
        }
    }

    /** Each row of an ordering has a node's barycentric indices, of which a corner has only one that is not zero. */
    private void requireCornersFirst(MeditKeyword keyword, ElementType shape) throws IOException {
        for (int node = 0, count = in.count(); node < count; node++) {
            int nonZero = 0;
            for (int k = 0; k < shape.corners; k++) {
                nonZero += in.integer() == 0 ? 0 : 1;
            }
            if (node < shape.corners && nonZero != 1) {
                throw source.error(
                        keyword.word + " does not put the corners first. Export the mesh as linear tetrahedra.");
            }
        }
    }
}
