package meshlake.structure;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.sparse.SymmetricEigen;

/**
 * The stress at one place in a cell, by Hooke's law.
 *
 * @param normal its components xx, yy and zz
 * @param shear xy, yz and xz
 * @param maxStress the largest principal one
 * @param maxStrain the same
 */
record CellStress(Vec3 normal, Vec3 shear, double vonMises, double maxStress, double maxStrain) {
    /** From the displacement's gradient, row by row, and the pressure of a material that has one. */
    static CellStress of(ElasticMaterial material, double[] gradient, double pressure) {
        double[] strain = new double[9];
        Arrays.setAll(strain, i -> (gradient[i] + gradient[3 * (i % 3) + i / 3]) / 2);
        Vec3 principal = Vec3.at(SymmetricEigen.of(3, strain).values(), 0);
        double modulus = material.shear();
        double isotropic = material.directLame() * (strain[0] + strain[4] + strain[8]) - pressure;
        return new CellStress(
                new Vec3(strain[0], strain[4], strain[8]).times(2 * modulus).plus(isotropic, new Vec3(1, 1, 1)),
                new Vec3(strain[1], strain[5], strain[2]).times(2 * modulus),
                Math.sqrt(2) * modulus * principal.distance(new Vec3(principal.y(), principal.z(), principal.x())),
                2 * modulus * principal.z() + isotropic,
                principal.z());
    }
}
