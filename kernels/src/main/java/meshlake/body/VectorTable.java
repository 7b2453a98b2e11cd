package meshlake.body;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import meshlake.geometry.Vec3;

/** A vector that changes in time, as a {@link TimeTable} for each axis with the same times. */
public record VectorTable(List<TimeTable> axes) {
    public Vec3 at(double time) {
        return new Vec3(axes.get(0).at(time), axes.get(1).at(time), axes.get(2).at(time));
    }

    /** Between these it is linear. */
    public DoubleStream times() {
        return Arrays.stream(axes.get(0).times());
    }
}
