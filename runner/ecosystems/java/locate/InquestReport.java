import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jacoco.cli.internal.core.analysis.Analyzer;
import org.jacoco.cli.internal.core.analysis.ICounter;
import org.jacoco.cli.internal.core.analysis.ILine;
import org.jacoco.cli.internal.core.analysis.IClassCoverage;
import org.jacoco.cli.internal.core.analysis.IMethodCoverage;
import org.jacoco.cli.internal.core.data.ExecutionData;
import org.jacoco.cli.internal.core.data.ExecutionDataStore;
import org.jacoco.cli.internal.core.tools.ExecFileLoader;

/** Has JaCoCo turn each file of its data into the lines that ran, and records those in LCOV's format. */
public final class InquestReport {
  private static final Path FOLDER = Paths.get(System.getenv("INQUEST_TRACE_FOLDER"));
  private static final Path COUNTERS = FOLDER.resolve("java-counters");
  /** Of more tests, every second or third is read. */
  private static final int MAX_TESTS = 1500;

  /** Most tests take the same way through most classes. */
  private static final Map<String, String> ANALYSED = new HashMap<>();

  public static void main(String[] arguments) throws IOException {
    File[] files = COUNTERS.toFile().listFiles((folder, name) -> name.endsWith(".exec"));
    if (files == null) return;
    Arrays.sort(files);
    try (Writer records = Files.newBufferedWriter(FOLDER.resolve("all.jacoco"), StandardCharsets.UTF_8)) {
      for (int at = 0; at < files.length; at++) {
        String[] parts = files[at].getName().replaceFirst("\\.exec$", "").split("@", 2);
        if (parts.length == 2 && at % (1 + files.length / MAX_TESTS) != 0) continue;
        ExecFileLoader loader = new ExecFileLoader();
        try {
          loader.load(files[at]);
        } catch (IOException cutShort) {
          continue;
        }
        StringBuilder profile = new StringBuilder();
        for (ExecutionData data : loader.getExecutionDataStore().getContents()) {
          profile.append(ANALYSED.computeIfAbsent(data.getId() + Arrays.toString(data.getProbes()), key -> analyse(data)));
        }
        String test = parts.length < 2 ? "null" : "{\"file\":\"" + parts[1].replace('@', '/') + "\",\"passed\":true}";
        records.write("{\"test\":" + test + ",\"profile\":\"" + profile + "\"}\n");
      }
    }
  }

  private static String analyse(ExecutionData data) {
    ExecutionDataStore store = new ExecutionDataStore();
    store.put(data);
    StringBuilder lines = new StringBuilder();
    Path dumped = COUNTERS.resolve("classes").resolve(String.format("%s.%016x.class", data.getName(), data.getId()));
    try {
      new Analyzer(store, coverage -> describe(coverage, lines)).analyzeClass(Files.readAllBytes(dumped), data.getName());
    } catch (IOException unreadable) {
      return "";
    }
    return lines.toString();
  }

  /** JaCoCo does not count. A line whose branches were all taken is given two hits, one more than any of its branches. */
  private static void describe(IClassCoverage coverage, StringBuilder lines) {
    if (coverage.getSourceFileName() == null) return;
    Map<Integer, Integer> hits = new TreeMap<>();
    for (IMethodCoverage method : coverage.getMethods()) {
      for (int number = method.getFirstLine(); number <= method.getLastLine(); number++) {
        ILine line = method.getLine(number);
        if (line.getInstructionCounter().getCoveredCount() == 0) continue;
        hits.merge(number, line.getBranchCounter().getStatus() == ICounter.FULLY_COVERED ? 2 : 1, Math::max);
      }
    }
    String folder = coverage.getPackageName();
    lines.append("SF:").append(folder.isEmpty() ? "" : folder + "/").append(coverage.getSourceFileName()).append("\\n");
    hits.forEach((number, count) -> lines.append("DA:").append(number).append(',').append(count).append("\\n"));
  }
}
