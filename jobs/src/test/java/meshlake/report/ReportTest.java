package meshlake.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import meshlake.cli.Outcome;
import meshlake.geometry.Vec3;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;
import meshlake.lake.LakeWriter;
import meshlake.lake.Manifest;
import meshlake.lake.SampleLakes;
import meshlake.lake.StageEvent;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.metric.CurvedLayers;
import meshlake.metric.SymmetricTensor;
import meshlake.performance.SampleBurn;
import meshlake.progress.Progress;
import meshlake.quality.CellMeasures;
import meshlake.storage.LocalFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes into a report. The tests in {@code browser/} look at the page itself. */
class ReportTest {
    @TempDir
    Path folder;

    @Test
    void showsTheLastCheckpointOfEachTimeWithAllItsCells() {
        Mesh mesh = SampleLakes.mesh(4, 1);
        commit(mesh, StageEvent.of(0, 0, "import", 1));
        commit(mesh, StageEvent.of(1, 0.5, "propagate", 2));
        commit(mesh, StageEvent.of(1, 0.5, "remesh", 4).withRemesh("quality", 9).withValues(Map.of("store_x", 7.0)));
        Report report =
                report(commit(Meshes.emptied(mesh), StageEvent.of(2, 1, "propagate", 8)), Report.GEOMETRY_BYTES);

        assertThat(report.thinned()).isEmpty();
        assertThat(report.frames()).extracting(Frame::checkpoint).containsExactly(0, 2, 3);
        assertThat(report.frames()).extracting(frame -> frame.cells().count()).containsExactly(384, 384, 0);
        assertThat(report.frames().get(0).cells().points()).isEqualTo(125);
        assertThat(report.frames().get(0).faces().count())
                .isEqualTo(mesh.faces().count());
        assertThat(report.overview().fields())
                .contains("u (magnitude, on nodes)", "heat flux, é (on faces)")
                .noneMatch(title -> title.contains("_meshlake_"));
        HistorySeries timeline = report.overview().timeline();
        assertThat(timeline.valueNames()).containsExactly("store_x");
        assertThat(timeline.rows()).extracting(HistorySeries.Row::remeshes).containsExactly(0, 0, 1, 1);
        assertThat(timeline.stages()).containsEntry("propagate", new HistorySeries.Effort(2, 10));
        assertThat(Json.of(timeline)).contains("\"values\":[null]", "\"values\":[7.0]");
    }

    @Test
    void hasAMotorsFiguresUpToItsLastCheckpoint() {
        Lake lake = Lake.open(new LocalFolder(SampleBurn.whole().writeTo(folder)));

        assertThat(Json.of(report(lake.latest(), Report.GEOMETRY_BYTES).overview()))
                .contains("\"si\":true", "\"Impulse\":\"8600 N·s\"", "\"warnings\":[]");
        assertThat(Json.of(report(lake.checkpoint(2), Report.GEOMETRY_BYTES).overview()))
                .contains("\"Impulse\":\"3550 N·s\"", "not finished");
    }

    @Test
    void keepsToItsRoomHoweverSmallAndStillMeasuresEveryCell() {
        Mesh mesh = SampleMeshes.shaken(SampleMeshes.cube(20), 0.01, 1);
        Checkpoint only = commit(mesh, StageEvent.of(0, 0, "import", 0));
        CellMeasures exact = CellMeasures.of(mesh, FlatArrays.where(48_000, cell -> true));

        for (long room : new long[] {200_000, 20_000, 2_000}) {
            Report report = report(only, room);
            Frame frame = report.frames().get(0);
            assertThat((long) frame.cells().gzip().length + frame.faces().gzip().length)
                    .isBetween(room / 10, room);
            assertThat(report.thinned()).anyMatch(note -> note.startsWith("Cells are kept only on"));
            assertThat(report.thinned().toString().contains("merged")).isEqualTo(room < 100_000);
            assertThat(Arrays.stream(frame.quality().get(0).largestAngles()).sum())
                    .isEqualTo(48_000);
            assertThat(frame.quality().get(0).worst().id())
                    .isEqualTo(Long.toString(exact.worst().id()));
        }
    }

    @Test
    void cellsAreMeasuredInTheirMetricUnlessTheyAreInCurvedLayers() {
        Mesh flat = SampleMeshes.mapped(SampleMeshes.cube(4), p -> new Vec3(p.x(), p.y(), p.z() / 100));
        double[] marks = IntStream.range(0, 125)
                .mapToDouble(node -> flat.nodes().point(node).z() == 0 ? 1 : 0)
                .toArray();
        Mesh mesh = flat.withFields(List.of(
                new Field(
                        "metric",
                        Field.Location.NODE,
                        6,
                        false,
                        SymmetricTensor.field(125, node -> new SymmetricTensor(1, 1, 1e4, 0, 0, 0))),
                Field.scalar(CurvedLayers.FIELD, Field.Location.NODE, marks)));

        RegionQuality quality = report(commit(mesh, StageEvent.of(0, 0, "import", 0)), Report.GEOMETRY_BYTES)
                .frames()
                .get(0)
                .quality()
                .get(0);

        assertThat(quality.inMetric()).isTrue();
        assertThat(quality.worst().smallestAngle()).isCloseTo(45, within(1e-6));
        assertThat(Arrays.stream(quality.largestAngles()).sum()).isEqualTo(384 * 3 / 4);
    }

    @Test
    void givesUpFramesBeforeCellsAndKeepsBothEnds() {
        Checkpoint one = commit(SampleMeshes.cube(4), StageEvent.of(0, 0, "import", 0));
        List<Manifest> history = IntStream.range(0, 500)
                .mapToObj(step -> at(one.manifest(), step, "smooth"))
                .toList();

        FrameSelection selection = FrameSelection.of(history, 0, 100_000);
        assertThat(selection.planes()).isZero();
        assertThat(selection.frames())
                .hasSizeBetween(10, 60)
                .startsWith(history.get(0))
                .endsWith(history.get(499));
    }

    @Test
    void aLongHistoryIsThinnedButItsTotalsAreNot() {
        Checkpoint one = commit(SampleMeshes.cube(1), StageEvent.of(0, 0, "import", 0));
        List<Manifest> history = IntStream.range(0, 20_000)
                .mapToObj(step -> at(one.manifest(), step, step == 12_345 ? "remesh" : "smooth"))
                .toList();
        StringBuilder notes = new StringBuilder();

        HistorySeries timeline = HistorySeries.of(history, ColourColumns.of(history, notes::append), notes::append);
        assertThat(timeline.rows())
                .hasSizeLessThan(6000)
                .extracting(HistorySeries.Row::step)
                .contains(0, 12_345, 19_999);
        assertThat(timeline.stages()).containsEntry("smooth", new HistorySeries.Effort(19_999, 19_999));
        assertThat(notes).contains("of 20000 checkpoints");
    }

    @Test
    void aPatchThatTheCaseMovesComesBeforeLargerOnes() {
        Mesh mesh = SampleMeshes.withPatch(SampleMeshes.cube(1), "aft end", centre -> centre.z() == 1);
        Checkpoint only = SampleLakes.commit(
                LakeWriter.open(new LocalFolder(folder)),
                List.of(mesh),
                StageEvent.of(0, 0, "import", 0),
                Map.of("case", "patch.\"aft end\".motion = \"rigid\"\n"),
                Map.of());

        assertThat(report(only, Report.GEOMETRY_BYTES).overview().patches()).containsExactly("aft end", "wall");
    }

    @Test
    void coarsenedPatchesStayClosed() {
        Checkpoint cube = commit(SampleMeshes.cube(16), StageEvent.of(0, 0, "import", 0));
        ColourColumns columns = ColourColumns.of(List.of(cube.manifest()), note -> {});
        DrawnElements faces = DrawnElements.join(IntStream.range(0, 3)
                .mapToObj(partition -> columns.faces(PartitionAngles.read(cube, partition)))
                .toList());

        DrawnElements coarse = faces.welded().coarsenedTo(1000);
        assertThat(coarse.count()).isBetween(100, 1000);
        // Euler's formula for a sphere.
        assertThat(coarse.xyz().length / 3 - coarse.count() / 2).isEqualTo(2);
        assertThat(area(coarse)).isCloseTo(6, within(0.6));
    }

    @Test
    void theCommandWritesOnePageOfWhatIsCommitted() throws IOException {
        String hostile = "</script><img src=x>";
        Mesh mesh = SampleMeshes.withPatch(SampleMeshes.cube(2), hostile, centre -> centre.z() == 1);
        for (int step = 0; step < 3; step++) {
            commit(mesh, StageEvent.of(step, step, "smooth", 0));
        }
        Path lake = folder.resolve("lake");
        Outcome.linesOf("prune", lake, "--every", 0);
        Path unfinished = Files.createDirectories(lake.resolve("nodes/checkpoint=3"));
        Files.writeString(unfinished.resolve("part-00000-abc.parquet"), "half");

        Outcome.linesOf("report", lake, folder.resolve("page.html"));
        assertThat(Files.readString(folder.resolve("page.html")))
                .contains("id=\"cells-0\"", "id=\"cells-2\"")
                .doesNotContain("id=\"cells-1\"", "id=\"cells-3\"", "<img", "src=", folder.toString());
    }

    @Test
    void mistakesAreRefusedAndWriteNothing() throws IOException {
        commit(SampleMeshes.cube(1), StageEvent.of(0, 0, "import", 0));
        Path lake = folder.resolve("lake");
        Path page = Files.writeString(folder.resolve("page.html"), "earlier");
        List<String> before = SampleLakes.filesIn(folder);

        Outcome.of("report", lake, folder.resolve("grain.msh")).assertRefused(".html");
        Outcome.of("report", lake, folder.resolve("no/page.html")).assertRefused("folder does not exist");
        Outcome.of("report", folder.resolve("absent"), page).assertRefused("no such lake");
        SampleLakes.flipBit(lake.resolve(
                Lake.open(new LocalFolder(lake)).manifest(0).files().get(0).path()));
        Outcome.of("report", lake, page).assertRefused("damaged");
        assertThat(SampleLakes.filesIn(folder)).isEqualTo(before);
        assertThat(page).hasContent("earlier");
    }

    private Checkpoint commit(Mesh mesh, StageEvent event) {
        LakeWriter writer = LakeWriter.open(new LocalFolder(folder.resolve("lake")));
        return SampleLakes.commit(writer, SampleLakes.split(mesh, 3, 1), event, Map.of(), Map.of());
    }

    private static Report report(Checkpoint last, long room) {
        return Report.of(last, "title", room, Progress.SILENT);
    }

    private static Manifest at(Manifest m, int step, String stage) {
        return new Manifest(
                m.format(),
                step,
                null,
                m.partitions(),
                m.labels(),
                m.fields(),
                StageEvent.of(step, step, stage, 1),
                m.figures(),
                m.state(),
                m.surfaces(),
                m.tables());
    }

    private static double area(DrawnElements faces) {
        int[] n = faces.corners();
        return IntStream.range(0, faces.count())
                .mapToDouble(f -> Vec3.areaVector(
                                Vec3.at(faces.xyz(), n[3 * f]),
                                Vec3.at(faces.xyz(), n[3 * f + 1]),
                                Vec3.at(faces.xyz(), n[3 * f + 2]))
                        .length())
                .sum();
    }
}
