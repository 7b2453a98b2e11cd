package meshlake;

import java.util.Set;
import meshlake.stage.TransferSettings;

/** How to {@link TetMesh#transferTo transfer} fields. Each setter returns this object. */
public final class TransferOptions {
    private int order = 2;
    private boolean keepTotals;
    private double leastOverlap = 0.1;

    /** 1 takes cell fields to be constant in each old cell. 2, the default, takes them to be linear, within their bounds. */
    public TransferOptions order(int chosen) {
        Arguments.require(chosen == 1 || chosen == 2, "--order", chosen, "1 or 2");
        order = chosen;
        return this;
    }

    /** Where the meshes do not cover each other, whether to keep the fields' totals. By default their values are kept. */
    public TransferOptions keepTotals(boolean totals) {
        keepTotals = totals;
        return this;
    }

    /** Refuses meshes that have less than this share of the larger one's volume in common. The default is 0.1. */
    public TransferOptions leastOverlap(double share) {
        Arguments.require(share >= 0 && share < 1, "--least-overlap", share, "at least 0 and below 1");
        leastOverlap = share;
        return this;
    }

    TransferSettings toSettings(Set<String> fields) {
        return new TransferSettings(order, keepTotals ? fields : Set.of(), leastOverlap);
    }
}
