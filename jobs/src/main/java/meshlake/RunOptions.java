package meshlake;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import meshlake.progress.Progress;
import org.jspecify.annotations.Nullable;

/** How to {@link Meshlake#run run} a case. Each setter returns this object. */
public final class RunOptions {
    final List<Path> jars = new ArrayList<>();

    @Nullable
    String from;

    private Listener listener = (share, status) -> {};

    /** Follows a run. */
    public interface Listener {
        /**
         * Called before each substep, and at the end.
         *
         * @param share of the case's time that has passed, from 0 to 1
         * @param status the step, the time, the cells and their angles, in words
         */
        void progress(double share, String status);
    }

    /** Begins the new lake from a checkpoint of another, given as {@code LAKE@N}, at its time. */
    public RunOptions from(String checkpoint) {
        from = checkpoint;
        return this;
    }

    /** Adds a jar that holds solvers of the case, and sends it to the executors. */
    public RunOptions jar(Path jar) {
        jars.add(jar);
        return this;
    }

    /** Reports progress to this listener. */
    public RunOptions onProgress(Listener follower) {
        listener = follower;
        return this;
    }

    Progress progress(Consumer<String> notices) {
        return new Progress() {
            @Override
            public void advance(double share, String status) {
                listener.progress(share, status);
            }

            @Override
            public void note(String message) {
                notices.accept(message);
            }
        };
    }
}
