// Modules, whose attributes are the static variables of compiled code, and the preparing of that code to run.
#include <string.h>

#include "internal.h"
#include "startup.h"

#define REMEMBERED_BITS 8

static Module *builtins;
// Bindings pass for values only inside a module's dict.
static Layout binding_layout = {.kind = RS_KIND_CELL};

Value rs_module_new(void) {
  Module *module = rs_allocate(RS_SCANNED, sizeof(Module));
  module->own_layout = (Layout){.kind = RS_KIND_MODULE, .cls = rs_known[RS_KNOWN_module]};
  module->header.layout = &module->own_layout;
  module->bindings = rs_empty_dict();
  return rs_value(module);
}

static Binding *add_binding(Module *module, Str *name) {
  Binding *binding = rs_new(&binding_layout, sizeof(Binding));
  binding->address = &binding->storage;
  return rs_dict_set_str(module->bindings, name, rs_value(binding)) ? binding : NULL;
}

// The core has many names and is seldom asked for one, so its dict is filled only then.
static Dict *bindings_of(Module *module) {
  if (module == rs_core_namespace.module && rs_dict_count(module->bindings) == 0) {
    for (const Global *global = rs_core_namespace.globals; global->name; global++) {
      Binding *binding = add_binding(module, rs_text(global->name));
      if (binding) binding->address = global->address;
    }
  }
  return module->bindings;
}

Binding *rs_find_binding(Module *module, Str *name) { return rs_pointer(rs_dict_get_str(bindings_of(module), name)); }

static Binding *binding_for(Module *module, Str *name) {
  Binding *binding = rs_find_binding(module, name);
  return binding ? binding : add_binding(module, name);
}

Value rs_module_store(Module *module, Str *name, Value value) {
  Binding *binding = binding_for(module, name);
  if (!binding) return RS_ERROR;
  if (value == RS_MISSING && !*binding->address) return RS_FALSE;
  if (binding->is_cached) rs_forget_places();
  binding->is_cached = false;
  *binding->address = rs_or_unbound(value);
  return RS_TRUE;
}

Value rs_module_names(Module *module) {
  Value names = rs_list_of(0, NULL);
  int64_t position = 0;
  for (Value name, binding; rs_dict_walk(bindings_of(module), &position, &name, &binding);) {
    if (*((Binding *)rs_pointer(binding))->address && !rs_list_append(rs_as_list(names), name)) return RS_ERROR;
  }
  return names;
}

Value rs_builtins_module(void) { return rs_value(builtins); }
Value rs_export_builtin(Str *name, Value value) { return rs_module_store(builtins, name, value) ? RS_NONE : RS_ERROR; }

static Value core_global(const char *name) {
  for (const Global *global = rs_core_namespace.globals; global->name; global++) {
    if (global->name[0] == name[0] && strcmp(global->name, name) == 0) return *global->address;
  }
  return RS_UNBOUND;
}

Class *rs_class_named(const char *name) {
  static struct {
    const char *name;
    Class *cls;
  } remembered[1 << REMEMBERED_BITS];
  size_t index = (uint32_t)(uintptr_t)name * UINT32_C(2654435769) >> (32 - REMEMBERED_BITS);
  if (remembered[index].name != name) {
    Value found = core_global(name);
    Class *cls = found && rs_is_class(found) ? rs_as_class(found) : rs_core_class_named(name);
    if (!cls) rs_die("the core has no class", name);
    remembered[index].name = name;
    remembered[index].cls = cls;
  }
  return remembered[index].cls;
}

Value rs_unbound_global(Namespace *space, Symbol *name) {
  if (!name->text) rs_resolve_symbol(name);
  if (!core_unbound_global) rs_die("the core has not yet defined", name->spelling);
  return rs_call2(core_unbound_global, rs_value(name->text), rs_value(space->module));
}

Value rs_load_global(Namespace *space, Symbol *name, Value *cache) {
  if (!name->text) rs_resolve_symbol(name);
  Binding *own = binding_for(space->module, name->text);
  if (!own) return RS_ERROR;
  Module *fallback = space->is_library ? rs_core_namespace.module : builtins;
  Binding *found = *own->address ? own : rs_find_binding(fallback, name->text);
  if (!found || !*found->address) return rs_unbound_global(space, name);
  if (cache) {
    own->is_cached = found->is_cached = true;
    rs_watch_cache(cache, sizeof *cache);
    *cache = *found->address;
  }
  return *found->address;
}

Value rs_global(Value known, Namespace *space, Symbol *name, Value *cache) {
  return known ? known : rs_load_global(space, name, cache);
}

Value rs_unbound_local(const char *name) { return rs_call1(core_unbound_local, rs_value(rs_text(name))); }
Value rs_unbound_free(const char *name) { return rs_call1(core_unbound_free, rs_value(rs_text(name))); }

static void root_globals(Namespace *space) {
  rs_add_roots(&space->module, sizeof space->module);
  for (const Global *global = space->globals; global->name; global++) rs_add_roots(global->address, sizeof(Value));
}

// The variables can serve one module at a time, so one that had them before is left with a copy.
static void attach(Namespace *space, Module *module) {
  if (!space->module) root_globals(space);
  for (const Global *global = space->globals; global->name; global++) {
    Str *name = rs_text(global->name);
    Binding *earlier = space->module ? rs_find_binding(space->module, name) : NULL;
    if (earlier) {
      earlier->storage = *earlier->address;
      earlier->address = &earlier->storage;
    }
    Binding *binding = binding_for(module, name);
    if (!binding) rs_die_of_memory();
    *global->address = *binding->address;
    binding->storage = RS_UNBOUND;
    binding->address = global->address;
  }
  if (space->module || module->own_layout.row.last_code) rs_forget_places();
  space->module = module;
}

static Value build_constant(const ConstantRecipe **cursor) {
  const ConstantRecipe *recipe = (*cursor)++;
  switch (recipe->kind) {
    case RS_CONSTANT_FLOAT: return rs_float((FloatBits){.bits = recipe->number}.number);
    case RS_CONSTANT_BIG: return rs_int_constant(recipe->text);
    case RS_CONSTANT_STR: return rs_str_from_utf8(recipe->text, (size_t)recipe->number);
    case RS_CONSTANT_BYTES: return rs_bytes_from(recipe->text, (size_t)recipe->number);
    case RS_CONSTANT_TUPLE: {
      Tuple *tuple = rs_allocate_tuple((int64_t)recipe->number);
      for (int64_t index = 0; tuple && index < tuple->length; index++) {
        if (!(tuple->items[index] = build_constant(cursor))) return RS_ERROR;
      }
      return rs_value(tuple);
    }
    default: return recipe->number;
  }
}

Value rs_unit_body(Unit *unit, Module *module) {
  if (unit->space->module != module) attach(unit->space, module);
  // The constants themselves tell whether they are built. A flag in each unit would cost a start many page faults.
  Value *constant = unit->constants;
  bool is_due = unit->recipes && unit->recipes->kind && !*constant;
  for (const ConstantRecipe *recipe = unit->recipes; is_due && recipe->kind; constant++) {
    rs_add_roots(constant, sizeof *constant);
    if (!(*constant = build_constant(&recipe))) return *unit->constants = RS_ERROR;
  }
  return rs_make_function(unit->body);
}

Value rs_linked_body(const LinkedModule *linked, Module *module) { return rs_unit_body(linked->unit, module); }

void rs_start_modules(void) {
  rs_add_roots(&builtins, sizeof builtins);
  builtins = rs_as_module(rs_module_new());
  rs_core_namespace.module = rs_as_module(rs_module_new());
  root_globals(&rs_core_namespace);
  core_NotImplemented = RS_NOT_IMPLEMENTED;
  core_Ellipsis = RS_ELLIPSIS;
  rs_export_builtin(rs_text("NotImplemented"), RS_NOT_IMPLEMENTED);
  rs_export_builtin(rs_text("Ellipsis"), RS_ELLIPSIS);
}
