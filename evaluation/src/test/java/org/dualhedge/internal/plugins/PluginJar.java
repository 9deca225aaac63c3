package org.dualhedge.internal.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.dualhedge.api.PolicyProvider;

/** Compiles small plugins, whose classes are therefore not on the test's class path. */
public final class PluginJar {
  private static final String IDLE = "return random -> (t, x, belief, u) -> u[0] = 0;";

  private final Path scratch;
  private final List<String> sources = new ArrayList<>();
  private final Map<String, byte[]> entries = new TreeMap<>();
  private final StringBuilder policies = new StringBuilder();

  public PluginJar(Path folder) throws IOException {
    scratch = Files.createTempDirectory(folder, "classes");
  }

  /** Adds a policy that plays zero. */
  public PluginJar policy(String className, String name) throws IOException {
    return policy(className, name, "");
  }

  /** Adds a policy that plays zero, with further members. */
  public PluginJar policy(String className, String name, String members) throws IOException {
    return listed(className)
        .source(
            className,
            """
            public class %s implements PolicyProvider {
              public String name() { return "%s"; }
              public String description() { return "plays zero"; }
              public Policy prepare(Setting setting, Options options) { %s }
              %s
            }\
            """
                .formatted(className, name, IDLE, members));
  }

  /** Adds a policy from its whole source. */
  public PluginJar policyFrom(String className, String code) throws IOException {
    return listed(className).source(className, code);
  }

  /** Adds a provider of any other kind, from its source. */
  public PluginJar provider(Class<?> service, String className, String code) throws IOException {
    entries.put(
        "META-INF/services/" + service.getName(), className.getBytes(StandardCharsets.UTF_8));
    return source(className, code);
  }

  PluginJar listed(String className) {
    policies.append(className).append('\n');
    return this;
  }

  PluginJar source(String className, String code) throws IOException {
    Path file = scratch.resolve(className + ".java");
    Files.writeString(file, "import java.util.*; import org.dualhedge.api.*; " + code);
    sources.add(file.toString());
    return this;
  }

  /** Compiles the sources, and gives the jar's entries for a test to damage. */
  Map<String, byte[]> compile() throws IOException {
    if (!sources.isEmpty()) {
      sources.addAll(0, List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
      String[] arguments = sources.toArray(String[]::new);
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
      sources.clear();
      try (Stream<Path> files = Files.list(scratch)) {
        for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
          entries.put(file.getFileName().toString(), Files.readAllBytes(file));
        }
      }
    }
    return entries;
  }

  /** Writes the jar, and returns its path. */
  public Path write(Path jar) throws IOException {
    compile()
        .put(
            "META-INF/services/" + PolicyProvider.class.getName(),
            policies.toString().getBytes(StandardCharsets.UTF_8));
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return jar;
  }
}
