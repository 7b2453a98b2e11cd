package meshlake.cli;

import java.util.Arrays;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code x,y,z[,x,y,z[,x,y,z]]:edge:inner:outer}. */
final class SourceConverter implements ITypeConverter<SourceConverter.Source> {
    record Source(double[] corners, double edge, double inner, double outer) {}

    @Override
    public Source convert(String text) {
        double[] numbers;
        try {
            numbers = Arrays.stream(text.split("[,:]", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException notANumber) {
            numbers = new double[0];
        }
        int last = numbers.length - 1;
        if (text.split(":", -1).length != 4
                || numbers.length % 3 != 0
                || last < 5
                || last > 11
                || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new TypeConversionException("'" + text
                    + "' is not one, two or three points and then :edge:inner:outer, as in 0,0,0:0.02:0.1:0.3");
        }
        return new Source(Arrays.copyOf(numbers, last - 2), numbers[last - 2], numbers[last - 1], numbers[last]);
    }
}
