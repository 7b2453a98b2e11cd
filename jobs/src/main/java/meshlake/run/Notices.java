package meshlake.run;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import meshlake.progress.Progress;

/** Tells the user of each kind of thing once, however many steps it goes on for. */
final class Notices {
    private final Progress progress;
    private final Set<String> told = new HashSet<>();

    Notices(Progress progress) {
        this.progress = progress;
    }

    boolean hasTold(String kind) {
        return told.contains(kind);
    }

    void once(String kind, String format, Object... arguments) {
        if (told.add(kind)) {
            progress.note(String.format(Locale.ROOT, format, arguments));
        }
    }
}
