-- An email address, and the account at the OpenID provider that signs in as this user.
ALTER TABLE web_user ADD COLUMN IF NOT EXISTS email VARCHAR(254);
ALTER TABLE web_user ADD COLUMN IF NOT EXISTS routine_mail BOOLEAN DEFAULT TRUE NOT NULL;
ALTER TABLE web_user ADD COLUMN IF NOT EXISTS issuer VARCHAR;
ALTER TABLE web_user ADD COLUMN IF NOT EXISTS subject VARCHAR;
CREATE UNIQUE INDEX IF NOT EXISTS web_user_identity ON web_user (issuer, subject);

-- People who signed in at the provider but are not linked to a user.
CREATE TABLE IF NOT EXISTS web_unlinked (
  issuer      VARCHAR NOT NULL,
  subject     VARCHAR NOT NULL,
  stated_name VARCHAR NOT NULL,
  seen_at     BIGINT  NOT NULL,
  PRIMARY KEY (issuer, subject)
);

-- Sign-ins that are under way at the provider, and confirmations not yet used.
CREATE TABLE IF NOT EXISTS web_one_time_code (
  code_hash  VARCHAR(64) PRIMARY KEY,
  content    VARCHAR     NOT NULL,
  expires_at BIGINT      NOT NULL
);
CREATE INDEX IF NOT EXISTS web_one_time_code_expiry ON web_one_time_code (expires_at);
