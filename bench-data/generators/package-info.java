/** Seeded generators of benchmark inputs. They need nothing but the JDK. */
package generators;
