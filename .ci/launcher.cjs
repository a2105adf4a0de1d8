#!/usr/bin/env node
// This is a file of its own, in old syntax, since an old Node may not even parse the bundle.
if (Number.parseInt(process.versions.node, 10) >= 20) require('./bundle.cjs');
else {
  console.error(`jclgen needs Node 20 or later, and this is Node ${process.versions.node}.`);
  process.exitCode = 1;
}
