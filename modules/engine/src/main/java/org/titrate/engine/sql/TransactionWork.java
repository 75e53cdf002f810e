package org.titrate.engine.sql;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What is done inside one transaction. It neither commits nor closes the connection. */
@FunctionalInterface
public interface TransactionWork<T extends @Nullable Object> {
  T run(Connection connection) throws SQLException;
}
