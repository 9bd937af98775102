package orthant.jobs;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import orthant.engine.Methods;
import orthant.jobs.study.Study;

/** The compiled classes of both modules without their tests, read once for all the rules about them. */
public final class MainCode {
    public static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrls(Stream.of(Methods.class, Study.class)
                    .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                    .toList());

    private MainCode() {}
}
