package meshlake.format;

import static meshlake.format.NumberType.FLOAT64;
import static meshlake.format.NumberType.INT32;

import com.carrotsearch.hppc.LongIntHashMap;
import java.io.IOException;

/** The physical group of each geometric entity of an MSH 4 file. */
final class GmshEntities {
    private final LongIntHashMap groups = new LongIntHashMap();
    private boolean overlapping;

    /** Zero for an entity in no group. */
    int group(long dimension, long entity) {
        return groups.get(4 * entity + dimension);
    }

    /** Whether some surface or volume is in several groups, of which only the first is kept. */
    boolean overlapping() {
        return overlapping;
    }

    /**
     * Reads the body of {@code $Entities} or {@code $PartitionedEntities}.
     *
     * @param size how the file stores counts
     * @param pointReals how many numbers place a point: a box in version 4.0, a position since
     */
    void read(NumberReader in, NumberType size, int pointReals, boolean partitioned) throws IOException {
        if (partitioned) {
            in.integer(size);
            skip(in, INT32, 2 * in.integer(size));
        }
        long[] counts = {in.integer(size), in.integer(size), in.integer(size), in.integer(size)};
        for (int dimension = 0; dimension <= 3; dimension++) {
            for (long i = 0; i < counts[dimension]; i++) {
                long entity = in.integer(INT32);
                long parentDimension = partitioned ? in.integer(INT32) : dimension;
                if (partitioned) {
                    in.integer(INT32);
                    skip(in, INT32, in.integer(size));
                }
                skip(in, FLOAT64, dimension == 0 ? pointReals : 6);
                long groupCount = in.integer(size);
                int group = groupCount > 0 ? (int) Math.abs(in.integer(INT32)) : 0;
                skip(in, INT32, groupCount - 1);
                // The border between two partitions inherits the groups of the volume that it cuts.
                groups.put(4 * entity + dimension, parentDimension == dimension ? group : 0);
                overlapping |= dimension >= 2 && groupCount > 1;
                skip(in, INT32, dimension > 0 ? in.integer(size) : 0);
            }
        }
    }

    static void skip(NumberReader in, NumberType type, long count) throws IOException {
        for (long i = 0; i < count; i++) {
            in.real(type);
        }
    }
}
