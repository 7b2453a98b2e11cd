package meshlake.progress;

import java.io.PrintWriter;
import java.util.Locale;

/**
 * One line of a terminal, drawn over at each report. Notes scroll by above it. Where there is no room for a bar beside
 * the text, the text itself is the bar, in inverse video.
 */
public final class ProgressBar implements Progress {
    private static final int NARROWEST_BAR = 8;
    private static final int WIDEST_BAR = 24;
    private static final String INVERSE = "\033[7m";
    private static final String PLAIN = "\033[0m";
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter out;
    private final int columns;
    private final TimeLeft timeLeft = new TimeLeft(System::nanoTime);
    private String line = "";

    public ProgressBar(PrintWriter out, int columns) {
        this.out = out;
        this.columns = columns;
    }

    @Override
    public synchronized void advance(double share, String status) {
        double done = Math.max(0, Math.min(1, share));
        String percent = String.format(Locale.ROOT, "%3d%% ", (int) (100 * done));
        String tail = timeLeft.at(done);
        // A line that wrapped could not be erased. The bar gives way first, then the status, then the time left.
        int room = columns - 1;
        int width = Math.min(WIDEST_BAR, room - (percent + "[] " + status + tail).length());
        if (width >= NARROWEST_BAR) {
            int filled = (int) (width * done);
            line = percent + "[" + "#".repeat(filled) + "-".repeat(width - filled) + "] " + status + tail;
        } else {
            String text = cut(cut(percent + status, room - tail.length()) + tail, room);
            int filled = (int) (text.length() * done);
            line = INVERSE + text.substring(0, filled) + PLAIN + text.substring(filled);
        }
        draw("");
    }

    @Override
    public synchronized void note(String message) {
        draw(message + System.lineSeparator());
    }

    @Override
    public synchronized void close() {
        line = "";
        draw("");
    }

    private static String cut(String text, int length) {
        return text.substring(0, Math.max(0, Math.min(text.length(), length)));
    }

    private void draw(String above) {
        out.print(ERASE_LINE + above + line);
        out.flush();
    }
}
