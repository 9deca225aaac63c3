package org.dualhedge.internal.input;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;

/** An array in NumPy's .npy format. Its header is matched as text, and never evaluated. */
final class NpyArray {
  static final String SIGNATURE = "\223NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *+(\\[|['\"][^'\"]*+)");
  private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *+(True|False)");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *+\\(([\\dL, ]*+)\\)");

  private NpyArray() {}

  static Table read(String place, byte[] bytes, TableOptions options) {
    int version = SIGNATURE.length();
    if (!FileBytes.startWith(bytes, SIGNATURE) || bytes.length < version + 6) {
      throw damaged(place);
    }
    if (bytes[version] < 1 || bytes[version] > 3) {
      throw new InvalidInputException(
          place, "expected version 1 to 3 of the .npy format, found " + bytes[version]);
    }
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(version + 2);
    int length = bytes[version] == 1 ? Short.toUnsignedInt(data.getShort()) : data.getInt();
    if (length < 0 || length > Math.min(LONGEST_HEADER, data.remaining())) {
      throw damaged(place);
    }
    String header = new String(bytes, data.position(), length, StandardCharsets.ISO_8859_1);
    ByteBuffer body = data.position(data.position() + length).slice();
    String type = field(place, header, TYPE).replaceFirst("^['\"]", "");
    IntToDoubleFunction entry = decoder(place, type, body);
    long[] shape = shapeOf(place, field(place, header, SHAPE));
    long rows = shape.length > 0 ? shape[0] : 1;
    long columns = shape.length > 1 ? shape[1] : 1;
    options.requireShape(place, rows, columns);
    if (body.capacity() != rows * columns * (type.charAt(type.length() - 1) - '0')) {
      throw new InvalidInputException(
          place,
          "expected one array of %s x %s, found %s bytes of data; save it again in a file of its own"
              .formatted(rows, columns, body.capacity()));
    }
    boolean byColumn = field(place, header, ORDER).equals("True");
    Table table =
        Table.ofAnySize(
            place,
            (int) rows,
            (int) columns,
            (i, j) -> entry.applyAsDouble((int) (byColumn ? j * rows + i : i * columns + j)),
            "NumPy array of type " + type);
    return shape.length == 1 ? table.flat() : table;
  }

  private static String field(String place, String header, Pattern pattern) {
    Matcher match = pattern.matcher(header);
    if (!match.find()) {
      throw damaged(place);
    }
    return match.group(1);
  }

  private static long[] shapeOf(String place, String tuple) {
    long[] shape;
    try {
      shape =
          Arrays.stream(tuple.split("[L, ]++"))
              .filter(size -> !size.isEmpty())
              .mapToLong(Long::parseLong)
              .toArray();
    } catch (NumberFormatException e) {
      throw damaged(place);
    }
    if (shape.length > 2) {
      throw Variables.notReal(place, "an array of " + shape.length + " dimensions");
    }
    return shape;
  }

  private static IntToDoubleFunction decoder(String place, String type, ByteBuffer body) {
    body.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    String code = type.replaceFirst("^[<>|=]", "");
    return switch (code) {
      case "f8" -> k -> body.getDouble(8 * k);
      case "f4" -> k -> body.getFloat(4 * k);
      case "f2" -> k -> halfPrecision(body.getShort(2 * k));
      case "i8" -> k -> (double) body.getLong(8 * k);
      case "i4" -> k -> body.getInt(4 * k);
      case "i2" -> k -> body.getShort(2 * k);
      case "i1" -> k -> body.get(k);
      case "u8" -> k -> new BigInteger(Long.toUnsignedString(body.getLong(8 * k))).doubleValue();
      case "u4" -> k -> (double) Integer.toUnsignedLong(body.getInt(4 * k));
      case "u2" -> k -> Short.toUnsignedInt(body.getShort(2 * k));
      case "u1" -> k -> Byte.toUnsignedInt(body.get(k));
      case "b1" -> k -> body.get(k) == 0 ? 0 : 1;
      default -> throw Variables.notReal(place, describe(code));
    };
  }

  private static String describe(String code) {
    return switch (code.isEmpty() ? ' ' : code.charAt(0)) {
      case 'O' -> "an object array, whose pickled contents could run code; save it as float";
      case 'c' -> "complex numbers";
      case 'U', 'S' -> "text";
      case '[', 'V' -> "a structured array";
      default -> "the type " + Excerpt.quoted(code) + "; save it as float";
    };
  }

  /** IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
  private static double halfPrecision(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static InvalidInputException damaged(String place) {
    return FileBytes.damaged(place, ".npy");
  }
}
