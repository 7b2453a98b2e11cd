package meshlake.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Records as JSON, with null for numbers that are not finite, which a chart shows as a gap. */
final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    static String of(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new FiniteNumbers(MAPPER.createGenerator(text))) {
            MAPPER.writeValue(out, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static final class FiniteNumbers extends JsonGeneratorDelegate {
        FiniteNumbers(JsonGenerator out) {
            super(out);
        }

        @Override
        public void writeNumber(double value) throws IOException {
            super.writeNumber(Double.isFinite(value) ? Double.toString(value) : "null");
        }

        @Override
        public void writeNumber(float value) throws IOException {
            super.writeNumber(Float.isFinite(value) ? Float.toString(value) : "null");
        }
    }
}
