package org.cnfold.job.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object of a report, with its fields in order. */
final class Json extends LinkedHashMap<String, @Nullable Object> {
  private static final long serialVersionUID = 1;

  /** A field that is set again keeps its place. */
  Json with(String name, @Nullable Object value) {
    put(name, value instanceof Duration time ? (Object) (time.toMillis() / 1000.0) : value);
    return this;
  }

  String text() {
    StringWriter text = new StringWriter();
    try (JsonWriter out = new JsonWriter(text)) {
      out.setIndent("  ");
      write(this, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text + "\n";
  }

  // Gson.toJson does this too, but adds 140 classes to the cache that every run loads.
  private static void write(@Nullable Object value, JsonWriter out) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      out.beginObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        write(field.getValue(), out.name(String.valueOf(field.getKey())));
      }
      out.endObject();
    } else if (value instanceof List<?> elements) {
      out.beginArray();
      for (Object element : elements) {
        write(element, out);
      }
      out.endArray();
    } else if (value instanceof Boolean flag) {
      out.value(flag.booleanValue());
    } else if (value instanceof BigDecimal decimal && decimal.scale() < 0) {
      // Parsers round a whole number that has an exponent.
      out.value(decimal.toBigInteger());
    } else if (value instanceof Number number) {
      out.value(number);
    } else {
      out.value((String) value);
    }
  }
}
