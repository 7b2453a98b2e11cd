package meshlake.run;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import meshlake.progress.Progress;

/** Gives each kind of notice once in a run, however many steps its cause lasts. */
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
