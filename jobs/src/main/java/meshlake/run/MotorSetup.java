package meshlake.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import meshlake.ballistics.MotorConstants;
import meshlake.ballistics.MotorGeometry;
import meshlake.geometry.MotorAxis;
import meshlake.geometry.Vec3;
import meshlake.lake.StateKeys;
import meshlake.mesh.Faces;
import meshlake.mesh.Labels;
import meshlake.mesh.Surface;
import meshlake.surface.Shells;
import org.jspecify.annotations.Nullable;

/**
 * What a run with ballistics works out once, from the mesh that it starts with. It is kept in every checkpoint.
 *
 * @param pace null if the case has a step and an end
 */
record MotorSetup(MotorGeometry geometry, @Nullable Pace pace) {
    private static final String PREFIX = StateKeys.MOTOR;
    private static final String AXIS = PREFIX + "axis";
    private static final String SOLID = PREFIX + "solid.";
    private static final String GAS = PREFIX + "gas.";
    private static final String VOLUME = PREFIX + "volume.";
    private static final String STEP = PREFIX + "step";
    private static final String EXPECTED_END = PREFIX + "expected_end";

    /** The step that the run has picked, and about when the burn will be over. */
    record Pace(double step, double expectedEnd) {}

    /** Surveys all the patch faces of a mesh. */
    static MotorGeometry survey(ResolvedCase plan, Surface all, Vec3 aft) {
        Labels labels = plan.labels();
        Set<Integer> patches = plan.burningPatches();
        Surface burning = plan.fronts().movingFaces(all.select(face -> patches.contains(all.patches()[face])));
        SortedSet<Integer> solids = regions(burning.beyond());
        Surface grain = all.select(face -> patches.contains(all.patches()[face])
                || solids.contains(all.behind()[face])
                || solids.contains(all.beyond()[face]));
        MotorAxis axis = MotorAxis.enclosing(grain.nodes().xyz(), aft);
        List<Vec3> points = IntStream.range(0, grain.nodes().count())
                .mapToObj(grain.nodes()::point)
                .toList();
        DoubleSummaryStatistics extent =
                points.stream().mapToDouble(axis::axial).summaryStatistics();
        double radius = points.stream()
                .mapToDouble(point -> axis.radial(point).length())
                .max()
                .orElse(1);
        Map<String, Double> volumes = new TreeMap<>();
        if (patches.stream().noneMatch(plan.fronts()::movesOutward)) {
            solids.forEach(region -> Shells.of(all, region)
                    .volumesByPatch(patches)
                    .forEach((patch, volume) -> volumes.merge(labels.patchName(patch), volume, Double::sum)));
        }
        // A flat front with no solid has no length, and a burnt grain no points.
        double fore = points.isEmpty() ? 0 : extent.getMin();
        return new MotorGeometry(
                axis,
                fore,
                Math.max(extent.getMax(), fore + 1e-6 * radius),
                radius,
                names(solids, labels),
                names(regions(burning.behind()), labels),
                volumes);
    }

    /** Reads what {@link #toText} wrote. Lakes of the first release have none. */
    static Optional<MotorSetup> fromText(Map<String, String> text) {
        return Optional.ofNullable(text.get(AXIS)).map(line -> {
            double[] numbers = Arrays.stream(line.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Map<String, Double> volumes = new TreeMap<>();
            under(VOLUME, text).forEach((patch, volume) -> volumes.put(patch, Double.valueOf(volume)));
            return new MotorSetup(
                    new MotorGeometry(
                            new MotorAxis(Vec3.at(numbers, 0), Vec3.at(numbers, 1)),
                            numbers[6],
                            numbers[7],
                            numbers[8],
                            Set.copyOf(under(SOLID, text).keySet()),
                            Set.copyOf(under(GAS, text).keySet()),
                            volumes),
                    text.containsKey(STEP)
                            ? new Pace(
                                    Double.parseDouble(text.get(STEP)),
                                    Double.parseDouble(text.getOrDefault(EXPECTED_END, "")))
                            : null);
        });
    }

    /** With the grain's size and the designer's limits, for those who read the lake. */
    Map<String, String> toText(MotorConstants motor) {
        Map<String, String> text = new TreeMap<>();
        Vec3 point = geometry.axis().point();
        Vec3 direction = geometry.axis().direction();
        text.put(
                AXIS,
                DoubleStream.of(
                                point.x(),
                                point.y(),
                                point.z(),
                                direction.x(),
                                direction.y(),
                                direction.z(),
                                geometry.fore(),
                                geometry.aft(),
                                geometry.radius())
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(" ")));
        geometry.solids().forEach(region -> text.put(SOLID + region, ""));
        geometry.gases().forEach(region -> text.put(GAS + region, ""));
        geometry.volumes().forEach((patch, volume) -> text.put(VOLUME + patch, volume.toString()));
        if (pace != null) {
            text.put(STEP, Double.toString(pace.step));
            text.put(EXPECTED_END, Double.toString(pace.expectedEnd));
        }
        text.put(PREFIX + "diameter", Double.toString(2 * geometry.radius()));
        text.put(PREFIX + "length", Double.toString(geometry.aft() - geometry.fore()));
        motor.limits().forEach((key, limit) -> text.put(PREFIX + key, limit.toString()));
        return text;
    }

    private static Map<String, String> under(String prefix, Map<String, String> text) {
        return text.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    private static SortedSet<Integer> regions(int[] tags) {
        return Arrays.stream(tags)
                .filter(tag -> tag != Faces.OUTSIDE)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Set<String> names(Set<Integer> regions, Labels labels) {
        return regions.stream().map(labels::regionName).collect(Collectors.toUnmodifiableSet());
    }
}
