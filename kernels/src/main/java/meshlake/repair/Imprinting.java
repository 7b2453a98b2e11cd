package meshlake.repair;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Gives bodies that touch the same triangles where they do. The faces in contact are taken out, and only their outlines
 * kept. Those are joined: near nodes are welded, edges are led through the nodes on them, which makes one rim of two
 * polygons on the same circle, and a node is added where two edges still cross. An {@link Overlay} then fills them.
 */
final class Imprinting {
    /** Nodes weld from further than they hang, so that one near a corner is not put into both edges there. */
    private static final double WELD_FACTOR = 2;

    /** A node that one contact adds to an edge may hang on an edge of the next contact. */
    private static final int MAX_ROUNDS = 8;

    private final SurfaceTriangles surface;
    private final PointList points;
    private final List<Overlay> overlays;
    private final double tolerance;

    private Imprinting(SurfaceTriangles surface, List<Overlay> overlays, double tolerance) {
        this.surface = surface;
        this.points = surface.points;
        this.overlays = overlays;
        this.tolerance = tolerance;
    }

    /**
     * @param alongAxes the tolerance between faces that are square to an axis
     * @param withinSheets whether to look for faces that touch others of their own sheet, which takes much longer
     */
    static void apply(
            SurfaceTriangles surface, double tolerance, double alongAxes, boolean withinSheets, RepairLog log) {
        Sheets sheets = new Sheets(surface);
        List<int[]> all = sheets.all();
        if (all.size() < 2 && !withinSheets) {
            return;
        }
        SheetIndex index = new SheetIndex(surface, all, withinSheets);
        BitSet taken = new BitSet(surface.indexLimit());
        List<Contact> contacts =
                new ArrayList<>(new CylindricalContacts(surface, sheets, index, tolerance, taken).find());
        contacts.addAll(new PlanarContacts(surface, tolerance, alongAxes, taken).find(index));
        if (contacts.isEmpty()) {
            return;
        }
        List<Overlay> overlays = contacts.stream()
                .map(contact -> new Overlay(surface, sheets, contact))
                .toList();
        contacts.forEach(contact -> Arrays.stream(contact.triangles()).forEach(surface::remove));
        new Imprinting(surface, overlays, tolerance).joinOutlines(log);
        for (Overlay overlay : overlays) {
            int first = surface.indexLimit();
            overlay.triangulate();
            IntStream.range(first, surface.indexLimit())
                    .filter(triangle -> surface.multiplicity(triangle) > 1)
                    .forEach(shared -> log.add(RepairLog.Kind.CONTACT, 1, surface.centroid(shared)));
        }
    }

    private void joinOutlines(RepairLog log) {
        boolean crossed = false;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            NodeWelding welding = new NodeWelding(surface);
            welding.joinNear(EdgeKeys.ends(edges()), WELD_FACTOR * tolerance).apply(log);
            reroute((from, to) -> new int[] {welding.root(from), welding.root(to)});
            // A crossing is on a chord, so no curve can be read from the edges after the first.
            EdgeSplits splits = hangingNodes(!crossed);
            if (splits.isEmpty()) {
                overlays.forEach(overlay -> meetings(overlay).addCrossings(splits));
                crossed = true;
            }
            if (splits.isEmpty()) {
                return;
            }
            splits.apply(surface);
            reroute(splits::path);
        }
    }

    private EdgeSplits hangingNodes(boolean onCurves) {
        LongIntHashMap uses = new LongIntHashMap();
        overlays.forEach(overlay -> Arrays.stream(overlay.edges()).forEach(edge -> uses.addTo(edge, 1)));
        // Only an edge between two faces can stand for a curve. Others are diagonals that both bodies happen to have.
        LongPredicate isRim = edge ->
                onCurves && (uses.get(edge) > 1 || surface.hasEdge(EdgeKeys.first(edge), EdgeKeys.second(edge)));
        long[] edges = edges();
        EdgeGraph rims = new EdgeGraph(Arrays.stream(edges).filter(isRim).toArray());
        EdgeSplits splits = new HangingNodes(points, rims, tolerance).on(edges, isRim);
        // On a cylinder the chart tells the true course of a rim, even of one that has a single edge.
        overlays.stream()
                .filter(overlay -> overlay.chart() instanceof Chart.Cylindrical)
                .forEach(overlay -> meetings(overlay).addHangingNodes(splits));
        return splits;
    }

    private long[] edges() {
        return overlays.stream()
                .flatMapToLong(overlay -> Arrays.stream(overlay.edges()))
                .distinct()
                .toArray();
    }

    private OutlineMeetings meetings(Overlay overlay) {
        return new OutlineMeetings(points, overlay.chart(), overlay.edges(), tolerance);
    }

    private void reroute(Outline.Route route) {
        overlays.forEach(overlay -> overlay.reroute(route));
    }
}
