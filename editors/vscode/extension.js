// Tells VS Code to start `rsvp dap`. A manifest alone could only name a file inside the extension.

const vscode = require("vscode");

exports.activate = (context) => {
  const createDebugAdapterDescriptor = () =>
    new vscode.DebugAdapterExecutable(vscode.workspace.getConfiguration("rsvp").get("command"), ["dap"]);
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory("rsvp", { createDebugAdapterDescriptor }),
  );
};
