package meshlake.motion;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import meshlake.geometry.UnionFind;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;

/** Finds the blocks of frozen cells, which hang together by their nodes, and what each block touches. */
public final class FrozenContacts {
    /** How a block touches a patch or a region. */
    public enum Kind {
        /** It has a node of the patch. */
        PATCH,
        /** It has a whole face of the patch, and that face is inside the mesh. */
        INNER_FACE,
        /** It has a node of a cell of the region. */
        REGION
    }

    /** A block goes by the lowest id among its nodes. */
    public record Contact(long block, Kind kind, int tag, Vec3 place) implements Serializable {}

    private FrozenContacts() {}

    /** Lowers the label of each frozen node to the lowest label or id in its block, as far as one partition sees that. */
    public static double[] lowered(Mesh partition, double[] labels) {
        FrozenCells frozen = new FrozenCells(partition);
        UnionFind blocks = new UnionFind(labels.length);
        for (int cell : frozen.cells()) {
            for (int k = 1; k < 4; k++) {
                blocks.join(partition.cells().node(cell, 0), partition.cells().node(cell, k));
            }
        }
        int[] sets = blocks.sets();
        double[] lowest = labels.clone();
        for (int node : frozen.nodes()) {
            double id = (double) partition.nodes().ids()[node];
            lowest[sets[node]] = Math.min(lowest[sets[node]], Math.min(labels[node], id));
        }
        return FlatArrays.pick(lowest, 1, sets);
    }

    /** Each contact once, from the labels that the partitions have agreed on. Those are infinite at nodes that are not frozen. */
    public static List<Contact> of(Mesh partition, double[] labels) {
        Map<Contact, Vec3> places = new LinkedHashMap<>();
        for (int face = 0; face < partition.faces().count(); face++) {
            int[] nodes = {partition.faceNode(face, 0), partition.faceNode(face, 1), partition.faceNode(face, 2)};
            boolean whole = Arrays.stream(nodes).allMatch(node -> labels[node] == labels[nodes[0]]);
            for (int node : nodes) {
                Kind kind = whole && !partition.faces().isOuter(face) ? Kind.INNER_FACE : Kind.PATCH;
                note(partition, node, labels[node], kind, partition.faces().patches()[face], places);
            }
        }
        int[] corners = partition.cells().nodes();
        for (int place = 0; place < corners.length; place++) {
            note(
                    partition,
                    corners[place],
                    labels[corners[place]],
                    Kind.REGION,
                    partition.cells().regions()[place / 4],
                    places);
        }
        List<Contact> contacts = new ArrayList<>();
        places.forEach((contact, place) -> contacts.add(new Contact(contact.block, contact.kind, contact.tag, place)));
        return contacts;
    }

    private static void note(Mesh partition, int node, double label, Kind kind, int tag, Map<Contact, Vec3> places) {
        if (Double.isFinite(label)) {
            places.putIfAbsent(
                    new Contact((long) label, kind, tag, Vec3.ZERO),
                    partition.nodes().point(node));
        }
    }
}
