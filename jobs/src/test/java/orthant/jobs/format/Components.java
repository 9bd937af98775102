package orthant.jobs.format;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Model;
import orthant.engine.model.Network;

/** Takes models apart by reflection, so that a test sees a new component without being told of it. */
final class Components {
    /** What a network is made of. The rest of its fields follow from these. */
    static final List<String> OF_A_NETWORK = List.of("stations", "classes", "steps", "sources");

    private Components() {}

    /** Returns every record and enum that a model can hold. */
    static Set<Class<?>> types() {
        Set<Class<?>> types = new LinkedHashSet<>();
        collect(Model.class, types);
        types.removeIf(type -> !type.isRecord() && !type.isEnum());
        return types;
    }

    private static void collect(Type type, Set<Class<?>> types) {
        if (type instanceof ParameterizedType generic) {
            Arrays.stream(generic.getActualTypeArguments()).forEach(inner -> collect(inner, types));
        } else if (type instanceof Class<?> plain && plain.getName().startsWith("orthant.") && types.add(plain)) {
            if (plain.equals(Network.class)) {
                Arrays.stream(plain.getDeclaredFields())
                        .filter(field -> OF_A_NETWORK.contains(field.getName()))
                        .forEach(field -> collect(field.getGenericType(), types));
            } else if (plain.isRecord()) {
                Arrays.stream(plain.getRecordComponents()).forEach(part -> collect(part.getGenericType(), types));
            } else if (plain.isInterface() && plain.isSealed()) {
                Arrays.stream(plain.getPermittedSubclasses()).forEach(kind -> collect(kind, types));
            } else if (!plain.isEnum()) {
                throw new AssertionError(
                        plain + " is part of a model, so it must be a record, an enum or a sealed interface");
            }
        }
    }

    /** Returns every component's name, such as {@code Station.servers}. */
    static List<String> names() {
        return types().stream()
                .filter(Class::isRecord)
                .flatMap(type -> Arrays.stream(type.getRecordComponents()))
                .map(Components::name)
                .toList();
    }

    static String name(RecordComponent component) {
        return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    }

    /** Returns the values that each component takes in some models, null included. */
    static Map<String, Set<Object>> values(List<Model> models) {
        Map<String, Set<Object>> seen = new HashMap<>();
        models.forEach(model -> visit(
                model,
                (name, value) ->
                        seen.computeIfAbsent(name, any -> new LinkedHashSet<>()).add(value)));
        return seen;
    }

    private static void visit(Object whole, BiConsumer<String, Object> visitor) {
        List<Object> parts = parts(whole);
        for (int i = 0; i < parts.size(); i++) {
            if (whole instanceof Record) {
                visitor.accept(name(whole.getClass().getRecordComponents()[i]), parts.get(i));
            }
            visit(parts.get(i), visitor);
        }
    }

    /** Returns the legal copies of a value in which one occurrence of a component, and nothing else, is replaced. */
    static Stream<Object> changed(Object whole, String component, Object replacement) {
        List<Object> parts = parts(whole);
        return IntStream.range(0, parts.size()).boxed().flatMap(i -> {
            boolean here = whole instanceof Record
                    && name(whole.getClass().getRecordComponents()[i]).equals(component);
            return (here ? Stream.of(replacement) : changed(parts.get(i), component, replacement)).flatMap(part -> {
                List<Object> copy = new ArrayList<>(parts);
                copy.set(i, part);
                return rebuilt(whole, copy).stream();
            });
        });
    }

    private static List<Object> parts(Object whole) {
        if (whole instanceof Network network) {
            return List.of(network.stations(), network.classes(), network.steps(), network.sources());
        }
        if (whole instanceof Map<?, ?> map) {
            return new ArrayList<>(map.values());
        }
        List<Object> parts = new ArrayList<>(whole instanceof List<?> list ? list : List.of());
        try {
            for (RecordComponent component :
                    whole instanceof Record ? whole.getClass().getRecordComponents() : new RecordComponent[0]) {
                parts.add(component.getAccessor().invoke(whole));
            }
        } catch (ReflectiveOperationException unreadable) {
            throw new LinkageError(unreadable.getMessage(), unreadable);
        }
        return parts;
    }

    private static Optional<Object> rebuilt(Object whole, List<Object> parts) {
        if (whole instanceof List) {
            return Optional.of(parts);
        }
        if (whole instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            map.keySet().forEach(key -> copy.put(key, parts.get(copy.size())));
            return Optional.of(copy);
        }
        try {
            Constructor<?> maker;
            if (whole instanceof Network network) {
                maker = Network.class.getDeclaredConstructors()[0];
                parts.addAll(List.of(network.toBuilder(), network.unused()));
            } else {
                maker = whole.getClass()
                        .getDeclaredConstructor(Arrays.stream(whole.getClass().getRecordComponents())
                                .map(RecordComponent::getType)
                                .toArray(Class<?>[]::new));
            }
            maker.setAccessible(true);
            return Optional.of(maker.newInstance(parts.toArray()));
        } catch (InvocationTargetException illegal) {
            return Optional.empty();
        } catch (ReflectiveOperationException unbuildable) {
            throw new LinkageError(unbuildable.getMessage(), unbuildable);
        }
    }
}
