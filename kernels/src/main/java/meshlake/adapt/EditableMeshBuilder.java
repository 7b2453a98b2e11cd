package meshlake.adapt;

import meshlake.mesh.Adjacency;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.surface.ReferenceSurface;

/** Opens a piece for editing. It needs no word from other pieces: a side with nothing behind it is a border. */
final class EditableMeshBuilder {
    private EditableMeshBuilder() {}

    static EditableMesh load(Mesh piece, RemeshContext context, double sizeScale) {
        EditableMesh mesh = new EditableMesh(piece, context, sizeScale);
        double[] sizes = RemeshFields.sizes(piece);
        double[] due = RemeshFields.spread(piece, RemeshFields.pending(piece));
        for (int node = 0; node < sizes.length; node++) {
            mesh.addNode(piece.nodes().point(node), sizes[node]);
            if (due[node] > 0) {
                mesh.touch(node);
            }
        }
        int[] n = piece.cells().nodes();
        for (int cell = 0; cell < piece.cells().count(); cell++) {
            mesh.cells.add(cell, n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
        }
        addPatches(piece, mesh);
        addBorder(piece, mesh);
        return mesh;
    }

    private static void addPatches(Mesh piece, EditableMesh mesh) {
        ReferenceSurface reference = mesh.context.reference();
        double[] features = RemeshFields.values(piece, RemeshFields.FEATURES, Location.FACE);
        for (int face = 0; face < piece.faces().count(); face++) {
            int sheet = (int) features[4 * face];
            mesh.faces.add(sheet, piece.faceNode(face, 0), piece.faceNode(face, 1), piece.faceNode(face, 2));
            boolean frozen = mesh.isFrozenSheet(sheet);
            for (int k = 0; k < 3; k++) {
                int node = piece.faceNode(face, k);
                int next = piece.faceNode(face, (k + 1) % 3);
                int curve = (int) features[4 * face + 1 + k];
                if (curve >= 0 && mesh.ridges.find(node, next) < 0) {
                    mesh.ridges.add(curve, node, next);
                }
                if (mesh.faces.degree(node) == 1) {
                    long id = piece.nodes().ids()[node];
                    mesh.flag(node, reference.isCorner(id) ? EditableMesh.CORNER : 0);
                    mesh.flag(node, reference.isPinch(id) ? EditableMesh.FROZEN | EditableMesh.SHARED : 0);
                }
                mesh.flag(node, frozen ? EditableMesh.FROZEN : 0);
            }
        }
    }

    private static void addBorder(Mesh piece, EditableMesh mesh) {
        int[] twins = Adjacency.twins(piece);
        for (int face = 0; face < piece.faces().count(); face++) {
            if (piece.faces().isOuter(face)) {
                twins[piece.faces().slots()[face]] = 0;
            }
        }
        for (int slot = 0; slot < twins.length; slot++) {
            if (twins[slot] < 0) {
                int a = piece.cells().sideNode(slot, 0);
                int b = piece.cells().sideNode(slot, 1);
                int c = piece.cells().sideNode(slot, 2);
                mesh.faces.add(EditableMesh.BORDER, a, b, c);
                for (int node : new int[] {a, b, c}) {
                    mesh.flag(node, EditableMesh.FROZEN | EditableMesh.SHARED | EditableMesh.ON_BORDER);
                }
            }
        }
    }
}
