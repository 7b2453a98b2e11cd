package meshlake.transfer;

/**
 * Clips one tetrahedron by another, in the barycentric coordinates of the second, whose inside is where all four are
 * positive.
 *
 * <p>Each plane leaves one or three smaller tetrahedra, which are clipped by the remaining planes. Their volumes are
 * products of the fractions at which edges were cut, so none is ever negative, and there is no polyhedron whose
 * topology rounding could break. Shared nodes, edges and faces need no special case.
 */
final class TetClipper {
    /** Four corners, and at most four new points at each of four planes. */
    private static final int MAX_POINTS = 20;

    /**
     * A set of planes has one hexadecimal digit for each, so the sum of the corners' sets counts the corners outside
     * each.
     */
    private static final int ALL_PLANES = 0x1111;

    private final double[] points = new double[4 * MAX_POINTS];
    private final int[] outside = new int[MAX_POINTS];

    /** For each point, a bit for each side of the clipped cell that it lies on. */
    private final int[] onSides = new int[MAX_POINTS];

    private final int[] sorted = new int[4];
    private final double[] moment = new double[4];
    private final boolean wantsCentre;
    private double keptFraction;
    private int sidesMet;

    TetClipper(boolean wantsCentre) {
        this.wantsCentre = wantsCentre;
    }

    /** The set of the planes that a point is outside. No coordinate may be minus zero. */
    static int outside(double first, double second, double third, double fourth) {
        return signBit(first) | signBit(second) << 4 | signBit(third) << 8 | signBit(fourth) << 12;
    }

    /** Avoids a comparison, whose branch the processor could not predict. */
    private static int signBit(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    /** The fraction of a cell's volume that lies inside, given four barycentric coordinates for each of its nodes. */
    double fractionInside(double[] coordinates, int[] corners, int cell) {
        for (int k = 0; k < 4; k++) {
            int at = 4 * corners[4 * cell + k];
            store(k, coordinates[at], coordinates[at + 1], coordinates[at + 2], coordinates[at + 3]);
            onSides[k] = 0b1111 ^ 1 << k;
            moment[k] = 0;
        }
        keptFraction = 0;
        sidesMet = 0;
        clip(0, 1, 2, 3, 1, ALL_PLANES, 4);
        return keptFraction;
    }

    /** A bit for each side of the last clipped cell that the overlap touches. The neighbours there may overlap too. */
    int sidesMet() {
        return sidesMet;
    }

    /** Barycentric coordinate {@code k} of the centroid of the last overlap. */
    double centre(int k) {
        return moment[k] / (4 * keptFraction);
    }

    /**
     * Clips the tetrahedron on four stored points, and accumulates what is inside.
     *
     * @param size its volume, as a fraction of the cell's
     * @param planes the set of planes still to clip by
     * @param free the first unused point
     */
    private void clip(int a, int b, int c, int d, double size, int planes, int free) {
        int outsideCounts = outside[a] + outside[b] + outside[c] + outside[d];
        int once = outsideCounts & planes;
        int twice = outsideCounts >> 1 & planes;
        if ((outsideCounts >> 2 & planes) != 0 || size == 0) {
            return;
        }
        if ((once | twice) == 0) {
            keep(a, b, c, d, size);
            return;
        }
        // Clip first by the plane that removes most corners: it leaves the fewest pieces for the others.
        int first = Long.numberOfTrailingZeros((once & twice) | (long) twice << 16 | (long) once << 32) & 15;
        int plane = first >> 2;
        int inside = sortCorner(a, plane, 0, 3);
        inside = sortCorner(b, plane, inside, 2 + inside);
        inside = sortCorner(c, plane, inside, 1 + inside);
        inside = sortCorner(d, plane, inside, inside);
        int rest = (once | twice) ^ 1 << first;
        if (inside == 1) {
            keepCorner(plane, size, rest, free);
        } else if (inside == 2) {
            keepEdge(plane, size, rest, free);
        } else {
            keepSide(plane, size, rest, free);
        }
    }

    /** Sorts a corner to the front if it is inside the plane, else to the back. Returns the new front. */
    private int sortCorner(int point, int plane, int front, int back) {
        sorted[front] = point;
        sorted[back] = point;
        return front + ((~outside[point] >> (4 * plane)) & 1);
    }

    private void keepCorner(int plane, double size, int planes, int free) {
        int a = sorted[0];
        boolean needsPoints = planes != 0 || wantsCentre;
        double ab = cutEdge(a, sorted[1], plane, free, needsPoints);
        double ac = cutEdge(a, sorted[2], plane, free + 1, needsPoints);
        double ad = cutEdge(a, sorted[3], plane, free + 2, needsPoints);
        if (needsPoints) {
            clip(a, free, free + 1, free + 2, size * ab * ac * ad, planes, free + 3);
        } else {
            keptFraction += size * ab * ac * ad;
            sidesMet |= onSides[a];
        }
    }

    private void keepEdge(int plane, double size, int planes, int free) {
        int a = sorted[0];
        int b = sorted[1];
        boolean needsPoints = planes != 0 || wantsCentre;
        double ac = cutEdge(a, sorted[2], plane, free, needsPoints);
        double ad = cutEdge(a, sorted[3], plane, free + 1, needsPoints);
        double bc = cutEdge(b, sorted[2], plane, free + 2, needsPoints);
        double bd = cutEdge(b, sorted[3], plane, free + 3, needsPoints);
        if (needsPoints) {
            clip(a, b, free, free + 1, size * ac * ad, planes, free + 4);
            clip(b, free, free + 1, free + 3, size * ac * (1 - ad) * bd, planes, free + 4);
            clip(b, free, free + 2, free + 3, size * (1 - ac) * bc * bd, planes, free + 4);
        } else {
            keptFraction += size * (ac * ad + ac * (1 - ad) * bd + (1 - ac) * bc * bd);
            sidesMet |= onSides[a] | onSides[b];
        }
    }

    private void keepSide(int plane, double size, int planes, int free) {
        int a = sorted[0];
        int b = sorted[1];
        int c = sorted[2];
        boolean needsPoints = planes != 0 || wantsCentre;
        double ad = cutEdge(a, sorted[3], plane, free, needsPoints);
        double bd = cutEdge(b, sorted[3], plane, free + 1, needsPoints);
        double cd = cutEdge(c, sorted[3], plane, free + 2, needsPoints);
        if (needsPoints) {
            clip(a, b, c, free, size * ad, planes, free + 3);
            clip(b, c, free, free + 1, size * (1 - ad) * bd, planes, free + 3);
            clip(c, free, free + 1, free + 2, size * (1 - ad) * (1 - bd) * cd, planes, free + 3);
        } else {
            keptFraction += size * (ad + (1 - ad) * (bd + (1 - bd) * cd));
            sidesMet |= onSides[a] | onSides[b] | onSides[c];
        }
    }

    /** Returns the fraction of an edge, from its inner end, at which the plane cuts it. Stores that point if needed. */
    private double cutEdge(int inner, int outer, int plane, int crossing, boolean needed) {
        double height = points[4 * inner + plane];
        double fraction = height / (height - points[4 * outer + plane]);
        if (needed) {
            onSides[crossing] = onSides[inner] & onSides[outer];
            store(
                    crossing,
                    between(inner, outer, 0, fraction),
                    between(inner, outer, 1, fraction),
                    between(inner, outer, 2, fraction),
                    between(inner, outer, 3, fraction));
        }
        return fraction;
    }

    private double between(int from, int to, int coordinate, double fraction) {
        double start = points[4 * from + coordinate];
        return start + fraction * (points[4 * to + coordinate] - start);
    }

    private void store(int point, double first, double second, double third, double fourth) {
        points[4 * point] = first;
        points[4 * point + 1] = second;
        points[4 * point + 2] = third;
        points[4 * point + 3] = fourth;
        outside[point] = outside(first, second, third, fourth);
    }

    private void keep(int a, int b, int c, int d, double size) {
        keptFraction += size;
        sidesMet |= onSides[a] | onSides[b] | onSides[c] | onSides[d];
        if (wantsCentre) {
            for (int i = 0; i < 4; i++) {
                moment[i] += size * (points[4 * a + i] + points[4 * b + i] + points[4 * c + i] + points[4 * d + i]);
            }
        }
    }
}
