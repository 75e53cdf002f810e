// Reports a simulated toxicity with the generated types, and prints what it is told.
import type { components, paths } from "./titrate";

declare const process: { argv: string[] };
type Command = components["schemas"]["Command"];
type Status = paths["/api/v1/trials/{trial}"]["get"]["responses"][200]["content"]["application/json"];

async function call<Answer>(path: string, command?: Command): Promise<Answer> {
  const response = await fetch(process.argv[2] + "/api/v1" + path, {
    method: command ? "POST" : "GET",
    headers: { Authorization: "Bearer " + process.argv[3], "Content-Type": "application/json" },
    body: JSON.stringify(command),
  });
  return response.json();
}

async function main() {
  const report = { id: "t", trial: "TS-CLIENT", site: "paris", patient: "P1", occurredAt: "2025-01-09" };
  // @ts-expect-error The type decides which fields a command needs.
  const incomplete: Command = { ...report, type: "RecordToxicity" };
  const opening: Command = { id: "o", type: "OpenTrial", trial: "X", protocol: { sites: ["paris"] } };
  const reply = await call<components["schemas"]["Reply"]>("/commands", {
    ...report,
    type: "RecordToxicity",
    toxicity: true,
  });
  const status = await call<Status>("/trials/TS-CLIENT");
  console.log(reply.status, status.patients[0].toxicity);
}

main();
