# Builds the package for npm, before it is packed or installed from a clone.
set -e

# npm would report success, and leave only a link to its temporary clone, which it then deletes.
case "$npm_config_global:${npm_config_install_links:-false}:$PWD" in
  true:false:*/git-clone*)
    echo "A global install from git needs one more flag: npm install -g --install-links URL" >&2
    exit 1
    ;;
esac

# npm does not always install the build's tools first: not for `npm pack`, and not for a global install. The flags undo
# what such a command passes down through the environment.
[ -d node_modules/tsx ] ||
  npm ci --prefix . --no-global --no-dry-run --include=dev --ignore-scripts --no-audit --no-fund --loglevel error >&2
npm run -s build
