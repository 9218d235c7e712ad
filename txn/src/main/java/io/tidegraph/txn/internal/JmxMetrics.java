package io.tidegraph.txn.internal;

import io.tidegraph.Metrics;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.ObjectName;
import javax.management.ReflectionException;

/** {@link Metrics} as read-only JMX attributes. */
final class JmxMetrics implements DynamicMBean {
    private final String name;
    private final Map<String, Supplier<Number>> attributes = new LinkedHashMap<>();

    JmxMetrics(String name, Metrics metrics) {
        this.name = name;
        attributes.put("Commits", metrics::commits);
        attributes.put("CommitGroups", metrics::commitGroups);
        attributes.put("MeanGroupSize", metrics::meanGroupSize);
        attributes.put("Conflicts", metrics::conflicts);
        attributes.put("Retries", metrics::retries);
        attributes.put("CacheHits", metrics::cacheHits);
        attributes.put("CacheMisses", metrics::cacheMisses);
        attributes.put("CacheBytes", metrics::cacheBytes);
        attributes.put("Version", metrics::version);
        attributes.put("OldestSnapshotVersion", metrics::oldestSnapshotVersion);
        attributes.put(
                "OldestSnapshotAgeMillis", () -> metrics.oldestSnapshotAge().toMillis());
        attributes.put("ExpiryLagMillis", () -> TimeUnit.MILLISECONDS.convert(metrics.expiryLag()));
    }

    JmxMetrics register() {
        try {
            ManagementFactory.getPlatformMBeanServer().registerMBean(this, objectName());
            return this;
        } catch (JMException e) {
            throw new IllegalArgumentException("Cannot publish metrics under the JMX name '" + name + "': " + e, e);
        }
    }

    void unregister() {
        try {
            ManagementFactory.getPlatformMBeanServer().unregisterMBean(objectName());
        } catch (JMException e) {
            Log.warn("Cannot withdraw the JMX name " + name, e);
        }
    }

    @Override
    public Object getAttribute(String attribute) throws AttributeNotFoundException {
        Supplier<Number> figure = attributes.get(attribute);
        if (figure == null) {
            throw new AttributeNotFoundException(attribute);
        }
        return figure.get();
    }

    @Override
    public AttributeList getAttributes(String[] wanted) {
        AttributeList found = new AttributeList();
        for (String attribute : wanted) {
            Supplier<Number> figure = attributes.get(attribute);
            if (figure != null) {
                found.add(new Attribute(attribute, figure.get()));
            }
        }
        return found;
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
        throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
    }

    @Override
    public AttributeList setAttributes(AttributeList wanted) {
        return new AttributeList();
    }

    @Override
    public Object invoke(String action, Object[] arguments, String[] signature) throws ReflectionException {
        throw new ReflectionException(new NoSuchMethodException(action));
    }

    @Override
    public MBeanInfo getMBeanInfo() {
        List<MBeanAttributeInfo> infos = new ArrayList<>();
        attributes.forEach((attribute, figure) -> infos.add(
                new MBeanAttributeInfo(attribute, figure.get().getClass().getName(), attribute, true, false, false)));
        return new MBeanInfo(
                Metrics.class.getName(),
                "A Tidegraph store",
                infos.toArray(MBeanAttributeInfo[]::new),
                null,
                null,
                null);
    }

    private ObjectName objectName() throws JMException {
        return new ObjectName("io.tidegraph:type=Graph,name=" + ObjectName.quote(name));
    }
}
