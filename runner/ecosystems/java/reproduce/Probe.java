/** Writes down what an example gives at each probe point. */
class Probe {
    private static final int[] COUNTS = new int[1000];

    static void write(String kind, int point, String form, String text) {
        if (++COUNTS[point] > 4) return;
        StringBuilder hex = new StringBuilder();
        for (byte one : text.getBytes(java.nio.charset.StandardCharsets.UTF_8)) hex.append(String.format("%02x", one));
        System.err.println("\n@@probe " + kind + " " + point + " " + form + " " + hex);
    }

    static void begin(int point) {
        write("begin", point, "none", "");
    }

    static void see(int point, Object value) {
        if (value != null && value.getClass().isArray()) {
            String nested = java.util.Arrays.deepToString(new Object[] {value});
            write("value", point, "array", nested.substring(1, nested.length() - 1));
        } else {
            String form = value instanceof CharSequence || value instanceof Character ? "string" : "other";
            write("value", point, form, String.valueOf(value));
        }
    }

    /** The example itself does not ask for this text, so it must not fail for want of it. */
    static void peek(int point, Object value) {
        try {
            see(point, value);
        } catch (RuntimeException | StackOverflowError error) {
            write("value", point, "other", value.getClass().getSimpleName());
        }
    }
}
