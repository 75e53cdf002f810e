package org.titrate.kafka;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.titrate.engine.Engine;
import org.titrate.engine.Submission;

/** A real engine that can be made to stall just before it handles a batch from its topics. */
final class StallableEngine {
  final Engine engine;
  final Set<String> topicsRead = ConcurrentHashMap.newKeySet();
  private volatile CountDownLatch gate = new CountDownLatch(0);

  StallableEngine(Engine real) {
    engine =
        (Engine)
            Proxy.newProxyInstance(
                Engine.class.getClassLoader(),
                new Class<?>[] {Engine.class},
                (proxy, method, args) -> {
                  if (method.getName().equals("submit") && args[0] instanceof List<?> batch) {
                    batch.forEach(it -> topicsRead.add(((Submission) it).origin().topic()));
                    gate.await();
                  }
                  try {
                    return method.invoke(real, args);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
  }

  void stall() {
    gate = new CountDownLatch(1);
  }

  void release() {
    gate.countDown();
  }
}
