-- A statistician's draft of a design. The last three columns are JSON objects that hold the
-- answers to its forms as they were typed. Times are microseconds since 1970.
CREATE TABLE IF NOT EXISTS design_draft (
  id        VARCHAR PRIMARY KEY,
  user_name VARCHAR NOT NULL,
  saved_at  BIGINT  NOT NULL,
  design    VARCHAR NOT NULL,
  scenarios VARCHAR NOT NULL,
  settings  VARCHAR NOT NULL
);
CREATE INDEX IF NOT EXISTS design_draft_owner ON design_draft (user_name);
