package meshlake.graph;

import java.io.Serializable;
import meshlake.mesh.FlatArrays;

/** Puts each vertex of a graph in one of {@code count} groups. */
public record VertexGroups(int count, int[] of) implements Serializable {
    public static VertexGroups singles(int size) {
        return new VertexGroups(size, FlatArrays.indices(size));
    }

    /** The same vertices, after the groups have been grouped in turn. */
    VertexGroups then(VertexGroups coarser) {
        return new VertexGroups(coarser.count, FlatArrays.pick(coarser.of, of));
    }
}
