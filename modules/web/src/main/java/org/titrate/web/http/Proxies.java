package org.titrate.web.http;

import io.javalin.http.Context;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.util.IPAddress;
import org.eclipse.jetty.util.InetAddressSet;
import org.titrate.formats.error.BadInputException;

/** Finds where a request came from, believing only the proxies that the operator named. */
public final class Proxies {
  private final InetAddressSet trusted = new InetAddressSet();

  public Proxies(List<String> addresses) {
    for (String address : addresses) {
      if (!IPAddress.isValid(address) && !IPAddress.isValidWithNetMask(address)) {
        throw unreadable(address);
      }
      try {
        trusted.add(address);
      } catch (IllegalArgumentException e) {
        throw unreadable(address);
      }
    }
  }

  String client(Context request) {
    List<String> forwarded = Collections.list(request.req().getHeaders("X-Forwarded-For"));
    String[] hops = String.join(",", forwarded).split(",", -1);
    InetAddress client = literal(request.req().getRemoteAddr()).orElseThrow();
    // From the right: only the end of the list was written by a proxy and not by the client.
    for (int i = hops.length - 1; i >= 0 && trusted.test(client); i--) {
      Optional<InetAddress> hop = literal(hops[i]);
      if (hop.isEmpty()) {
        break;
      }
      client = hop.get();
    }
    return network(client);
  }

  /** An IPv6 client has a whole /64 to choose addresses from, so it counts as one. */
  private static String network(InetAddress address) {
    if (address.getAddress().length == 4 || address.isLoopbackAddress()) {
      return address.getHostAddress();
    }
    return String.join(":", Arrays.copyOf(address.getHostAddress().split(":", -1), 4)) + "::/64";
  }

  /** Never asks a name server. */
  private static Optional<InetAddress> literal(String text) {
    String bare = text.strip().replaceAll("^\\[|%.*|]$", "");
    try {
      return IPAddress.isValid(bare) ? Optional.of(InetAddress.getByName(bare)) : Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  private static BadInputException unreadable(String address) {
    return new BadInputException(
        "http.trustedProxies: '" + address + "' is not an IP address or a block like 10.0.0.0/8");
  }
}
