package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntPredicate;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;

/** Patch faces, each with a number that is the same in every submesh which has it: four times its cell's id, plus its side. */
public record NumberedFaces(Surface surface, long[] numbers) implements Serializable {
    public static NumberedFaces of(Mesh mesh) {
        long[] numbers = new long[mesh.faces().count()];
        Arrays.setAll(numbers, face -> number(mesh, face));
        return new NumberedFaces(Surface.of(mesh), numbers);
    }

    public static NumberedFaces merge(Collection<NumberedFaces> pieces) {
        return new NumberedFaces(
                Surface.merge(pieces.stream().map(NumberedFaces::surface).toList()),
                pieces.stream()
                        .flatMapToLong(piece -> Arrays.stream(piece.numbers))
                        .toArray());
    }

    static long number(Mesh mesh, int face) {
        return 4 * mesh.cells().ids()[mesh.faces().host(face)] + mesh.faces().side(face);
    }

    NumberedFaces select(IntPredicate keep) {
        return new NumberedFaces(
                surface.select(keep), FlatArrays.pick(numbers, FlatArrays.where(numbers.length, keep)));
    }
}
