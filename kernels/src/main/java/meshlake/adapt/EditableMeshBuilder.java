package meshlake.adapt;

import java.util.function.IntPredicate;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.metric.CurvedLayers;
import meshlake.surface.ReferenceSurface;

/**
 * Builds the {@link EditableMesh} of a submesh. It needs no communication: a side with neither a neighbour nor an outer
 * patch face is on the border.
 */
final class EditableMeshBuilder {
    private EditableMeshBuilder() {}

    static EditableMesh load(Mesh submesh, RemeshContext context, double sizeScale) {
        EditableMesh mesh = new EditableMesh(submesh, context, sizeScale);
        double[] sizes = RemeshFields.sizes(submesh);
        double[] active = RemeshFields.spread(submesh, RemeshFields.pending(submesh));
        IntPredicate inLayer = CurvedLayers.nodesOf(submesh);
        for (int node = 0; node < sizes.length; node++) {
            mesh.addNode(submesh.nodes().point(node), sizes[node], node);
            mesh.flag(node, inLayer.test(node) ? EditableMesh.FROZEN | EditableMesh.IN_LAYER : 0);
            if (active[node] > 0) {
                mesh.touch(node);
            }
        }
        int[] n = submesh.cells().nodes();
        for (int cell = 0; cell < submesh.cells().count(); cell++) {
            mesh.cells.add(cell, n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
        }
        for (int node : new FrozenCells(submesh).nodes()) {
            mesh.flag(node, EditableMesh.FROZEN | EditableMesh.IN_FROZEN_CELL);
        }
        addPatches(submesh, mesh);
        addBorder(submesh, mesh);
        return mesh;
    }

    private static void addPatches(Mesh submesh, EditableMesh mesh) {
        ReferenceSurface reference = mesh.context.reference();
        double[] features = RemeshFields.values(submesh, RemeshFields.FEATURES, Location.FACE);
        for (int face = 0; face < submesh.faces().count(); face++) {
            int sheet = (int) features[4 * face];
            mesh.faces.add(sheet, submesh.faceNode(face, 0), submesh.faceNode(face, 1), submesh.faceNode(face, 2));
            boolean frozen = mesh.isFrozenSheet(sheet);
            for (int k = 0; k < 3; k++) {
                int node = submesh.faceNode(face, k);
                int next = submesh.faceNode(face, (k + 1) % 3);
                int curve = (int) features[4 * face + 1 + k];
                if (curve >= 0 && mesh.ridges.find(node, next) < 0) {
                    mesh.ridges.add(curve, node, next);
                }
                if (mesh.faces.degree(node) == 1) {
                    long id = submesh.nodes().ids()[node];
                    mesh.flag(node, reference.isCorner(id) ? EditableMesh.CORNER : 0);
                    mesh.flag(node, reference.isPinch(id) ? EditableMesh.FROZEN | EditableMesh.SHARED : 0);
                }
                mesh.flag(node, frozen ? EditableMesh.FROZEN : 0);
            }
        }
    }

    private static void addBorder(Mesh submesh, EditableMesh mesh) {
        int[] twins = Adjacency.twins(submesh);
        for (int face = 0; face < submesh.faces().count(); face++) {
            if (submesh.faces().isOuter(face)) {
                twins[submesh.faces().slots()[face]] = 0;
            }
        }
        double[] pending = RemeshFields.pending(submesh);
        for (int slot = 0; slot < twins.length; slot++) {
            if (twins[slot] < 0) {
                int a = submesh.cells().sideNode(slot, 0);
                int b = submesh.cells().sideNode(slot, 1);
                int c = submesh.cells().sideNode(slot, 2);
                mesh.faces.add(EditableMesh.BORDER, a, b, c);
                for (int node : new int[] {a, b, c}) {
                    mesh.flag(node, EditableMesh.FROZEN | EditableMesh.SHARED | EditableMesh.ON_BORDER);
                    mesh.flag(node, pending[node] > 0 ? 0 : EditableMesh.ON_FINISHED_BORDER);
                }
            }
        }
    }
}
