package io.tidegraph.txn.internal.seam;

import io.tidegraph.Catalog;
import io.tidegraph.MutableCatalog;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes who may do what. */
public final class Policy {
    public static final String READER = "reader";
    public static final String WRITER = "writer";
    public static final String ADMIN = "admin";
    public static final List<String> BUILT_IN_ROLES = List.of(READER, WRITER, ADMIN);

    /** The sections that only an admin reads or writes are this one and those below it. */
    static final String ACCESS = "access";

    public static final String USERS = "access.users";
    public static final String ROLES = "access.roles";
    public static final String PASSWORDS = "access.passwords";
    static final String GUARDS = "access.guards";
    private static final String GUARDED_PROPERTIES = "properties";

    private Policy() {}

    /** A user who does not exist has no rights. */
    public static Rights rightsOf(Catalog catalog, String user) {
        Set<String> roles = rolesOf(catalog, user);
        Set<Grant> grants = new HashSet<>();
        roles.forEach(role -> grants.addAll(grantsOf(catalog, role)));
        return new Rights(user, roles, grants, guards(catalog));
    }

    public static Set<String> rolesOf(Catalog catalog, String user) {
        return lines(catalog, USERS, user).map(line -> line.get(0)).collect(Collectors.toCollection(TreeSet::new));
    }

    public static void setRoles(MutableCatalog catalog, String user, Set<String> roles) {
        catalog.put(USERS, user, EntryText.write(roles.stream().map(List::of).toList()));
    }

    public static Set<Grant> grantsOf(Catalog catalog, String role) {
        return role.equals(WRITER)
                ? Stream.of(Grant.ADD, Grant.UPDATE, Grant.DELETE, Grant.INVOKE)
                        .map(Grant::new)
                        .collect(Collectors.toCollection(LinkedHashSet::new))
                : grants(catalog, ROLES, role);
    }

    public static void setGrants(MutableCatalog catalog, String role, Set<Grant> grants) {
        catalog.put(ROLES, role, write(grants));
    }

    /** The grants on single properties, without which nobody but an admin changes those. */
    public static Set<Grant> guards(Catalog catalog) {
        return grants(catalog, GUARDS, GUARDED_PROPERTIES);
    }

    public static void setGuards(MutableCatalog catalog, Set<Grant> guards) {
        catalog.put(GUARDS, GUARDED_PROPERTIES, write(guards));
    }

    private static String write(Set<Grant> grants) {
        return EntryText.write(grants.stream().map(Grant::fields).toList());
    }

    private static Set<Grant> grants(Catalog catalog, String section, String name) {
        return lines(catalog, section, name)
                .map(line -> new Grant(line.get(0), line.get(1), line.get(2)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Stream<List<String>> lines(Catalog catalog, String section, String name) {
        return catalog.get(section, name).stream().flatMap(text -> EntryText.read(text).stream());
    }
}
