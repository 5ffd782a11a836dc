import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.security.ProtectionDomain;
import java.util.jar.JarFile;
import org.jacoco.agent.rt.RT;
import org.jacoco.cli.internal.asm.AnnotationVisitor;
import org.jacoco.cli.internal.asm.ClassReader;
import org.jacoco.cli.internal.asm.ClassVisitor;
import org.jacoco.cli.internal.asm.ClassWriter;
import org.jacoco.cli.internal.asm.MethodVisitor;
import org.jacoco.cli.internal.asm.Opcodes;

/**
 * Starts JaCoCo's agent. While the project's tests are traced, it also takes JaCoCo's data after each test that passes,
 * which it learns from the test method itself, so that no test framework needs a listener.
 */
public final class InquestAgent {
  private static final Path FOLDER = Paths.get(System.getenv("INQUEST_TRACE_FOLDER"), "java-counters");
  private static final String PACKAGES = System.getenv("INQUEST_JAVA_PACKAGES");
  private static final int MAX_TESTS = 3000;
  /** A test with parameters may run thousands of times. */
  private static final int MAX_RUNS_OF_A_TEST = 20;

  /** What has been taken from JaCoCo since the last test. Its format allows for joining. */
  private static final ByteArrayOutputStream TAKEN = new ByteArrayOutputStream();

  private static int initialisers;
  private static boolean isInTest;
  private static int recorded;
  private static String lastTest = "";
  private static int repeats;

  public static void premain(String options, Instrumentation instrumentation) throws Exception {
    for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (argument.matches("-javaagent:.*jacoco[^/]*\\.jar.*")) return;
    }
    boolean byTest = System.getenv("INQUEST_TRACE_FOCUS") != null;
    String settings = "includes=" + PACKAGES + ",classdumpdir=" + FOLDER.resolve("classes")
        + (byTest ? ",output=none" : ",destfile=" + FOLDER.resolve("all.exec"));
    try (JarFile jar = new JarFile(Paths.get(RT.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toFile())) {
      Class.forName(jar.getManifest().getMainAttributes().getValue("Premain-Class"))
          .getMethod("premain", String.class, Instrumentation.class)
          .invoke(null, settings, instrumentation);
    }
    if (byTest) instrumentation.addTransformer(new MarkMethods());
  }

  public static synchronized void begin() {
    // The test before this one never returned, so what it ran is dropped.
    if (isInTest) {
      RT.getAgent().reset();
      TAKEN.reset();
    }
    isInTest = true;
    initialisers = 0;
  }

  /** The data includes what ran since the last test, which is this one's set-up. */
  public static synchronized void pass(String file, String test) {
    isInTest = false;
    repeats = test.equals(lastTest) ? repeats + 1 : 0;
    lastTest = test;
    // The runs that are passed over count towards the next test that is not.
    if (repeats >= MAX_RUNS_OF_A_TEST || recorded >= MAX_TESTS) return;
    take();
    append(String.format("%05d-%d@%s.exec", recorded++, System.nanoTime(), file.replace('/', '@')), TAKEN.toByteArray());
    TAKEN.reset();
  }

  /** A class is initialised once, for all tests. The first would otherwise seem to be the only one that runs that code. */
  public static synchronized void beginInitialiser() {
    if (initialisers++ == 0) take();
  }

  public static synchronized void endInitialiser() {
    if (initialisers > 0 && --initialisers == 0) append("all.exec", RT.getAgent().getExecutionData(true));
  }

  private static void take() {
    byte[] data = RT.getAgent().getExecutionData(true);
    TAKEN.write(data, 0, data.length);
  }

  private static void append(String name, byte[] data) {
    try {
      Files.createDirectories(FOLDER);
      Files.write(FOLDER.resolve(name), data, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException error) {
      // A test must not fail for want of its coverage.
    }
  }

  private static final class MarkMethods implements ClassFileTransformer {
    private final String[] prefixes = PACKAGES.replace('.', '/').replace("*", "").split(":");

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
      if (loader == null || name == null || domain == null || domain.getCodeSource() == null) return null;
      boolean isOwn = false;
      for (String prefix : prefixes) isOwn |= name.startsWith(prefix);
      if (!isOwn) return null;
      boolean isAmongTests = String.valueOf(domain.getCodeSource().getLocation()).matches(".*/(test-classes|test)/");
      try {
        Class.forName("InquestAgent", false, loader);
      } catch (ClassNotFoundException unreachable) {
        return null;
      }
      ClassReader reader = new ClassReader(bytes);
      ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
      String file = name.replaceFirst("\\$.*", "") + ".java";
      reader.accept(new ClassVisitor(Opcodes.ASM9, writer) {
        @Override
        public MethodVisitor visitMethod(int access, String method, String descriptor, String signature, String[] thrown) {
          MethodVisitor next = super.visitMethod(access, method, descriptor, signature, thrown);
          if (!isAmongTests && !method.equals("<clinit>")) return next;
          // JUnit 3 knows a test by its name.
          boolean isNamed = access == Opcodes.ACC_PUBLIC && method.startsWith("test") && descriptor.equals("()V");
          return new Mark(next, file, method, isNamed);
        }
      }, 0);
      return writer.toByteArray();
    }
  }

  private static final class Mark extends MethodVisitor {
    private final String file;
    private final String method;
    private boolean isTest;

    Mark(MethodVisitor next, String file, String method, boolean isTest) {
      super(Opcodes.ASM9, next);
      this.file = file;
      this.method = method;
      this.isTest = isTest;
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
      isTest |= descriptor.matches(".*/(Parameterized|Repeated)?Test;");
      return super.visitAnnotation(descriptor, visible);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      if (isTest) call("begin", "()V");
      if (method.equals("<clinit>")) call("beginInitialiser", "()V");
    }

    @Override
    public void visitInsn(int opcode) {
      if (isTest && opcode == Opcodes.RETURN) {
        super.visitLdcInsn(file);
        super.visitLdcInsn(method);
        call("pass", "(Ljava/lang/String;Ljava/lang/String;)V");
      }
      if (method.equals("<clinit>") && opcode == Opcodes.RETURN) call("endInitialiser", "()V");
      super.visitInsn(opcode);
    }

    private void call(String name, String descriptor) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, "InquestAgent", name, descriptor, false);
    }
  }
}
