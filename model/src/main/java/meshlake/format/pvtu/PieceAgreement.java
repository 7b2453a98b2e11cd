package meshlake.format.pvtu;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import meshlake.format.assembly.LabelNaming;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.FileOpener;
import meshlake.format.io.InputFile;
import meshlake.format.io.NoticeTally;
import meshlake.format.io.ReadOptions;
import meshlake.format.pvtu.PieceDraft.Summary;
import meshlake.format.vtk.VtkOmissions;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;

/** The labels and fields that all partitions of a {@code .pvtu} share, named as {@link MeshAssembly} would name them. */
public final class PieceAgreement implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Labels labels;
    private final PieceFields fields;

    // The tags for what the file puts in no group.
    private final int otherRegion;
    private final int otherOuterPatch;
    private final int otherInnerPatch;

    /** The pieces must have no {@link #obstacle}. */
    public PieceAgreement(List<Summary> pieces) {
        List<Summary> filled =
                pieces.stream().filter(piece -> piece.regions.length > 0).toList();
        Labels given = filled.get(0).names;
        fields = filled.stream()
                .map(piece -> piece.fields)
                .reduce(PieceFields::plus)
                .orElseThrow();

        int[] regions = tags(filled, piece -> piece.regions)
                .map(tag -> tag == PieceDraft.NO_REGION ? RawMesh.UNLABELLED : tag)
                .toArray();
        boolean onlyOneUnnamed = given.regions().isEmpty() && regions.length == 1;
        LabelNaming regionNaming = new LabelNaming(
                onlyOneUnnamed ? Map.of(regions[0], LabelNaming.DEFAULT_REGION) : given.regions(), regions);
        otherRegion = labelRest(regionNaming, regions, LabelNaming.DEFAULT_REGION);

        int[] outer = tags(filled, piece -> piece.outerPatches).toArray();
        int[] inner = tags(filled, piece -> piece.innerPatches).toArray();
        LabelNaming patchNaming = new LabelNaming(
                given.patches(),
                IntStream.concat(Arrays.stream(outer), Arrays.stream(inner)).toArray());
        otherOuterPatch = labelRest(patchNaming, outer, LabelNaming.DEFAULT_OUTER_PATCH);
        otherInnerPatch = labelRest(patchNaming, inner, LabelNaming.DEFAULT_INNER_PATCH);
        labels = Labels.of(regionNaming.names(), patchNaming.names());
    }

    /** Why these pieces can only be read together, if that is so. */
    public static Optional<String> obstacle(List<Summary> pieces) {
        return pieces.stream().anyMatch(piece -> piece.tangled)
                ? Optional.of("some of its cells are inverted, flat or overlapping")
                : Optional.empty();
    }

    /** Gives the notices of all steps, once for the whole file. */
    public void report(
            String name,
            ReadOptions options,
            List<PieceSurvey> surveys,
            List<PointDirectory.Verdict> verdicts,
            List<Summary> summaries) {
        InputFile input = new InputFile(name, FileOpener.LOCAL, options);
        NoticeTally all = new NoticeTally();
        surveys.forEach(survey -> all.add(survey.notices));
        verdicts.forEach(verdict -> all.add(verdict.notices));
        summaries.forEach(summary -> all.add(summary.notices));
        all.reportTo(input);
        long strays = summaries.stream().mapToLong(summary -> summary.strays).sum();
        if (strays > 0) {
            input.notice(strays + " triangles are not the side of any tetrahedron and were left out.");
        }
        noticeEmptyArrays(input);
    }

    void noticeEmptyArrays(InputFile input) {
        VtkOmissions omissions = new VtkOmissions();
        fields.emptyArrays().forEach(name -> omissions.add("arrays with no value on any cell or patch face", name));
        omissions.report(input);
    }

    public Mesh partition(PieceDraft draft) {
        Cells cells = draft.mesh.cells();
        Faces faces = draft.mesh.faces();
        int[] patches = faces.patches().clone();
        for (int face : FlatArrays.where(patches.length, candidate -> patches[candidate] < 0)) {
            patches[face] = faces.isOuter(face) ? otherOuterPatch : otherInnerPatch;
        }
        return new Mesh(
                labels,
                draft.mesh.nodes(),
                new Cells(cells.ids(), cells.nodes(), regions(cells.regions())),
                new Faces(faces.slots(), patches, regions(faces.beyond())),
                fields.chooseFrom(draft.mesh));
    }

    private int[] regions(int[] tags) {
        return Arrays.stream(tags)
                .map(tag -> tag == PieceDraft.NO_REGION ? otherRegion : tag)
                .toArray();
    }

    private static IntStream tags(List<Summary> pieces, Function<Summary, int[]> tagsOf) {
        return pieces.stream()
                .flatMapToInt(piece -> Arrays.stream(tagsOf.apply(piece)))
                .distinct();
    }

    /** The tag of the new group, if any of the tags is negative and so calls for one. */
    private static int labelRest(LabelNaming naming, int[] tags, String name) {
        int[] rest = {Arrays.stream(tags).min().orElse(0)};
        naming.labelRest(rest, new int[] {0}, name);
        return rest[0];
    }
}
