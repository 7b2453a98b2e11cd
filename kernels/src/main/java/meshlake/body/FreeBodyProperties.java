package meshlake.body;

import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyState;
import meshlake.motion.Inertia;
import org.jspecify.annotations.Nullable;

/**
 * What determines the flight of a {@link FreeBody}.
 *
 * @param pressure the name of the field that presses on its surface, if any
 */
public record FreeBodyProperties(
        BodyState start,
        Inertia inertia,
        Vec3 gravity,
        @Nullable String pressure,
        List<AppliedLoad> loads) {}
