package meshlake.performance;

import meshlake.lake.Manifest;
import meshlake.lake.StateKeys;

/** What a run says of its units. */
public final class LakeUnits {
    private LakeUnits() {}

    /** They are SI if the case named the unit of its mesh, and otherwise unknown. */
    public static boolean areSi(Manifest manifest) {
        return "SI".equals(manifest.state().get(StateKeys.UNITS));
    }
}
