package meshlake.structure;

import java.io.Serializable;
import meshlake.body.TimeTable;

/** What acts on a patch of the solid. */
public sealed interface SolidCondition extends Serializable {
    record Fixed() implements SolidCondition {}

    record Sliding() implements SolidCondition {}

    /** An absolute pressure. */
    record Pressed(TimeTable pressure) implements SolidCondition {}

    /** The pressure that ballistics reports. */
    record ChamberPressure() implements SolidCondition {}

    /**
     * The flow's pressure and friction.
     *
     * @param wet the gas's patch: the solid's own, or its partner where the two meshes do not match
     */
    record FlowLoad(String wet) implements SolidCondition {}

    default boolean isSupport() {
        return this instanceof Fixed || this instanceof Sliding;
    }
}
