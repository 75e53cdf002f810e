package org.titrate.kafka;

import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Makes the test broker forbid topic settings, as a managed cluster does. */
public final class SettingsPolicy implements AlterConfigPolicy, CreateTopicPolicy {
  static volatile Set<String> forbidden = Set.of();

  @Override
  public void validate(AlterConfigPolicy.RequestMetadata request) {
    check(request.configs());
  }

  @Override
  public void validate(CreateTopicPolicy.RequestMetadata request) {
    check(request.configs());
  }

  private static void check(Map<String, String> settings) {
    if (settings.keySet().stream().anyMatch(forbidden::contains)) {
      throw new PolicyViolationException("this cluster does not allow " + forbidden);
    }
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
