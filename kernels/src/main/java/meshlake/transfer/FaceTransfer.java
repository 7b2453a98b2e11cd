package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;

/**
 * Transfer of face fields. Each new face gets the area-weighted mean over its overlaps with the old faces of its own
 * patch, projected along its normal. Old faces that face the opposite direction or lie too far away, such as those
 * across a thin wall, are ignored. A face with no overlap takes the values of the nearest old face. A face whose patch
 * the old mesh lacks gets missing data (NaN).
 */
public final class FaceTransfer implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Old faces must be within 60° of the new one. */
    private static final double MIN_COSINE = 0.5;

    /**
     * The normal distances tried in turn, relative to the new face's size: for coplanar faces, then for a curved
     * surface.
     */
    private static final double[] GAPS = {1e-6, 0.25};

    private static final double NEGLIGIBLE = 1e-11;

    private final Surface old;
    private final List<Field> fields;
    private final BoxTree tree;

    /** An old partition's faces with their fields. */
    public record DonorFaces(Surface surface, List<Field> fields) implements Serializable {
        public static DonorFaces of(Mesh partition) {
            return new DonorFaces(Surface.of(partition), TargetValues.fieldsOf(partition, Location.FACE));
        }

        /** The faces that meet each of some boxes, by its index. */
        public SortedMap<Integer, DonorFaces> byBox(List<Box> boxes) {
            SortedMap<Integer, DonorFaces> meeting = new TreeMap<>();
            Box all = Box.around(surface.nodes().xyz());
            for (int index : FlatArrays.where(boxes.size(), each -> all.meets(boxes.get(each)))) {
                IntPredicate meets = face -> boxes.get(index).meets(surface.box(face));
                int[] faces = FlatArrays.where(surface.count(), meets);
                meeting.put(
                        index,
                        new DonorFaces(
                                surface.select(meets),
                                fields.stream().map(field -> field.pick(faces)).toList()));
            }
            return meeting;
        }
    }

    /** Indexes the faces that some old partitions have given. */
    public FaceTransfer(List<DonorFaces> donors) {
        old = Surface.merge(donors.stream().map(DonorFaces::surface).toList());
        List<Field> templates = donors.get(0).fields();
        fields = IntStream.range(0, templates.size())
                .mapToObj(f -> templates
                        .get(f)
                        .withValues(donors.stream()
                                .flatMapToDouble(donor ->
                                        Arrays.stream(donor.fields().get(f).values()))
                                .toArray()))
                .toList();
        tree = new BoxTree(old.nodes().xyz(), old.triangles(), 3);
    }

    /** The box from which a new partition needs the old faces, provided that they lie {@link #isNearAll near} its own. */
    public static Box reach(Mesh partition) {
        Surface surface = Surface.of(partition);
        return Box.around(surface.nodes().xyz()).grown(2 * largestExtent(surface));
    }

    /** Whether each face of a new partition has an old one of its patch so near that none beyond the {@link #reach} could matter. */
    public boolean isNearAll(Mesh partition) {
        Surface surface = Surface.of(partition);
        double near = largestExtent(surface);
        ClosestPointWeights point = new ClosestPointWeights();
        return IntStream.range(0, surface.count()).allMatch(face -> nearest(surface, face, near, point) >= 0);
    }

    /** The face fields of a new partition. */
    public TargetValues onto(Mesh partition) {
        Surface surface = Surface.of(partition);
        List<Field> result = fields.stream()
                .map(field -> field.withValues(new double[field.components() * surface.count()]))
                .toList();
        int[] patches = Tags.distinct(old.patches());
        boolean[] copied = new boolean[surface.count()];
        double unmatched = 0;
        WeightedMean mean = new WeightedMean();
        for (int face = 0; face < surface.count(); face++) {
            double area = surface.areaVector(face).length();
            if (Arrays.binarySearch(patches, surface.patches()[face]) < 0) {
                unmatched += area;
                for (Field field : result) {
                    Arrays.fill(field.values(), field.components() * face, field.components() * (face + 1), Double.NaN);
                }
                continue;
            }
            int nearest = overlap(surface, face, mean);
            unmatched += mean.weight() < (1 - NEGLIGIBLE) * area ? area - mean.weight() : 0;
            copied[face] = sameCorners(surface, face, nearest);
            if (copied[face] || mean.count() == 0) {
                mean.setToCopyOf(nearest);
            }
            for (int f = 0; f < fields.size(); f++) {
                mean.write(fields.get(f), WeightedMean.NO_GRADIENTS, result.get(f), face);
            }
        }
        return new TargetValues(
                Location.FACE, result, new int[0], FlatArrays.where(copied.length, f -> !copied[f]), unmatched);
    }

    /** Collects a face's overlaps, and returns the nearest old face of its patch. */
    private int overlap(Surface surface, int face, WeightedMean mean) {
        Vec3 a = surface.corner(face, 0);
        Vec3 b = surface.corner(face, 1);
        Vec3 c = surface.corner(face, 2);
        Vec3 centre = surface.centroid(face);
        ClosestPointWeights point = new ClosestPointWeights();
        int nearest = nearest(surface, face, Double.POSITIVE_INFINITY, point);
        double offset = Math.sqrt(squaredDistance(point, nearest, centre));
        Box box = surface.box(face);
        TriangleClipper clipper = new TriangleClipper(a, b, c);
        for (double gap : GAPS) {
            double reach = offset + gap * box.extent().length();
            mean.clear();
            tree.forEachNear(box.grown(reach), f -> {
                double area = matches(surface, face, f)
                        ? clipper.areaUnder(old.corner(f, 0), old.corner(f, 1), old.corner(f, 2))
                        : 0;
                if (area > 0 && clipper.gap() <= reach) {
                    mean.add(f, area, Vec3.ZERO);
                }
            });
            if (mean.weight() >= (1 - NEGLIGIBLE) * surface.areaVector(face).length()) {
                break;
            }
        }
        return nearest;
    }

    /** The nearest old face of a face's patch, or -1 if none is within reach. */
    private int nearest(Surface surface, int face, double reach, ClosestPointWeights point) {
        Vec3 centre = surface.centroid(face);
        return tree.nearest(
                centre,
                reach,
                f -> old.patches()[f] == surface.patches()[face]
                        ? squaredDistance(point, f, centre)
                        : Double.POSITIVE_INFINITY);
    }

    private static double largestExtent(Surface surface) {
        return IntStream.range(0, surface.count())
                .mapToDouble(face -> surface.box(face).extent().length())
                .max()
                .orElse(0);
    }

    private double squaredDistance(ClosestPointWeights point, int oldFace, Vec3 from) {
        return point.onTriangle(old.corner(oldFace, 0), old.corner(oldFace, 1), old.corner(oldFace, 2), from);
    }

    /** Whether both faces have the same patch and orientation. An interior face may be listed from either side. */
    private boolean matches(Surface surface, int face, int oldFace) {
        if (old.patches()[oldFace] != surface.patches()[face]) {
            return false;
        }
        double cosine =
                surface.areaVector(face).unit().dot(old.areaVector(oldFace).unit());
        int sense = Integer.compare(surface.behind()[face], surface.beyond()[face])
                * Integer.compare(old.behind()[oldFace], old.beyond()[oldFace]);
        return (sense == 0 ? Math.abs(cosine) : sense * cosine) > MIN_COSINE;
    }

    private boolean sameCorners(Surface surface, int face, int oldFace) {
        return IntStream.range(0, 9)
                        .filter(pair -> surface.corner(face, pair / 3).distance(old.corner(oldFace, pair % 3)) == 0)
                        .count()
                == 3;
    }
}
