package meshlake.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import meshlake.lake.DataFile;
import meshlake.lake.LakeTable;
import meshlake.lake.Manifest;

/**
 * Which checkpoints become frames of the view, and with which cells, judged from their manifests alone. Frames are
 * given up first, and then all cells but those on a few planes.
 *
 * @param planes how many planes across each axis keep their cells; 0 if all cells are kept
 * @param moments how many frames there would be with room for all
 */
record FrameSelection(List<Manifest> frames, int planes, int fields, int moments) {
    private static final int MAX_FRAMES = 60;
    private static final int FEWEST_WHOLE_FRAMES = 6;
    private static final int MAX_CUT_FRAMES = 20;
    private static final int FEWEST_CUT_FRAMES = 4;
    private static final int MAX_PLANES = 15;

    /** Bounds the time that a report takes. The first and the last frame are read in any case. */
    private static final long MAX_CELLS_READ = 60_000_000;

    /** Bytes of an element without fields, a sixth above what the examples take. A field adds at most one. */
    private static final double CELL_BYTES = 6.25;

    private static final double CUT_CELL_BYTES = 9;
    private static final double FACE_BYTES = 9;
    private static final double EMPTY_FRAME_BYTES = 200;

    /** A plane through a cube of N cells meets about 2.2 N^(2/3) of them, and more along a longer body. */
    private static final double CUT_SHARE = 2.6;

    /** Chooses among the checkpoints that still have their mesh. */
    static FrameSelection of(List<Manifest> stored, int fields, long bytes) {
        List<Manifest> byTime = lastOfEach(stored, manifest -> manifest.event().time());
        // Tools add checkpoints without advancing the time, and then each is worth seeing.
        List<Manifest> moments = byTime.size() > 1 ? byTime : stored;
        List<Manifest> steps = lastOfEach(moments, manifest -> manifest.event().step());
        FrameSelection all = new FrameSelection(moments, 0, fields, moments.size());
        if (moments.size() <= MAX_FRAMES && all.bytes() <= bytes) {
            return all;
        }
        FrameSelection pool = steps.size() >= FEWEST_WHOLE_FRAMES ? all.with(steps, 0) : all;
        FrameSelection whole = pool.fewerFrames(MAX_FRAMES, FEWEST_WHOLE_FRAMES, bytes);
        if (whole.bytes() <= bytes) {
            return whole;
        }
        long largest = moments.stream().mapToLong(FrameSelection::cells).max().orElse(0);
        int readable = (int) Math.max(2, Math.min(MAX_CUT_FRAMES, MAX_CELLS_READ / Math.max(1, largest)));
        // A plane that can be moved at all is worth more than further frames.
        FrameSelection cut = pool.with(pool.frames, 3).fewerFrames(readable, FEWEST_WHOLE_FRAMES, bytes);
        if (cut.bytes() > bytes) {
            cut = pool.with(pool.frames, 1).fewerFrames(readable, FEWEST_CUT_FRAMES, bytes);
        }
        while (cut.planes < MAX_PLANES && cut.with(cut.frames, cut.planes + 2).bytes() <= bytes) {
            cut = cut.with(cut.frames, cut.planes + 2);
        }
        return cut;
    }

    /** A frame's share of the room. */
    double share(Manifest frame) {
        return bytes(frame) / bytes();
    }

    static long cells(Manifest manifest) {
        return manifest.figures().whole().cells();
    }

    private double bytes() {
        return frames.stream().mapToDouble(this::bytes).sum();
    }

    private double bytes(Manifest frame) {
        double cells = (double) cells(frame);
        long faces =
                frame.files(LakeTable.FACES).stream().mapToLong(DataFile::rows).sum();
        double inside = planes == 0
                ? cells * (CELL_BYTES + fields)
                : 3 * planes * CUT_SHARE * Math.cbrt(cells * cells) * (CUT_CELL_BYTES + fields);
        return EMPTY_FRAME_BYTES + inside + faces * (FACE_BYTES + fields);
    }

    /** As many evenly spread frames as fit, with the first and the last. */
    private FrameSelection fewerFrames(int most, int fewest, long bytes) {
        int count = Math.min(most, frames.size());
        while (count > fewest && evenly(count).bytes() > bytes) {
            count--;
        }
        return evenly(count);
    }

    private FrameSelection evenly(int count) {
        double stride = (frames.size() - 1.0) / Math.max(1, count - 1);
        return with(
                IntStream.range(0, count)
                        .mapToObj(k -> frames.get((int) Math.round(k * stride)))
                        .toList(),
                planes);
    }

    private FrameSelection with(List<Manifest> newFrames, int newPlanes) {
        return new FrameSelection(newFrames, newPlanes, fields, moments);
    }

    private static List<Manifest> lastOfEach(List<Manifest> manifests, Function<Manifest, Number> key) {
        List<Manifest> last = new ArrayList<>();
        for (int i = 0; i < manifests.size(); i++) {
            if (i == manifests.size() - 1 || !key.apply(manifests.get(i)).equals(key.apply(manifests.get(i + 1)))) {
                last.add(manifests.get(i));
            }
        }
        return last;
    }
}
