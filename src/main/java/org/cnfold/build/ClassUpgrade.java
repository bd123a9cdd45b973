package org.cnfold.build;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;

/**
 * Raises a library's classes to Java 8's format, in its jar. picocli's are Java 5's, which the JVM
 * leaves out of a start-up cache. Loading and verifying them took half of a short run.
 */
public final class ClassUpgrade {
  private ClassUpgrade() {}

  /** Takes the jar. */
  public static void main(String[] args) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[0]));
        Stream<Path> entries = Files.walk(jar.getPath("/"))) {
      for (Path entry : entries.filter(path -> path.toString().endsWith(".class")).toList()) {
        upgrade(entry);
      }
    }
  }

  // Building each method anew adds the stack maps that the later format requires.
  private static void upgrade(Path file) throws IOException {
    ClassFile format = ClassFile.of(ClassFile.StackMapsOption.GENERATE_STACK_MAPS);
    ClassModel old = format.parse(Files.readAllBytes(file));
    if (old.majorVersion() < ClassFile.JAVA_8_VERSION) {
      ClassTransform rebuild = ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL);
      ClassFileVersion later = ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0);
      ClassTransform raise =
          (builder, part) -> builder.with(part instanceof ClassFileVersion ? later : part);
      FileTime time = Files.getLastModifiedTime(file);
      Files.write(file, format.transformClass(old, rebuild.andThen(raise)));
      Files.setLastModifiedTime(file, time);
    }
  }
}
