-- Usage: lua binding.lua MODULE
-- Drives libucl's Lua binding, which reads the parser's and the objects' fields directly.

local ucl = assert(package.loadlib(arg[1], "luaopen_ucl"))()

local function equal(got, want)
  if got ~= want then
    error(string.format("got %q, wanted %q", tostring(got), tostring(want)), 2)
  end
end

local function parsed(text)
  local parser = ucl.parser()
  assert(parser:parse_string(text))
  return parser
end

local tests = {}

function tests.values_become_lua_values()
  local config = parsed("n = 10k; f = 0.5; t = 2min; b = on; s = 'x'; l = [1, { a = 2 }]"):get_object()
  equal(config.n, 10000)
  equal(config.f, 0.5)
  equal(config.t, 120)
  equal(config.b, true)
  equal(config.s, "x")
  equal(config.l[2].a, 2)
end

function tests.a_repeated_key_becomes_a_list_and_goes_back()
  local config = parsed("k = 1; k = 2; k = 3"):get_object()
  equal(table.concat(config.k, " "), "1 2 3")
  equal(ucl.to_config(config), "k = 1;\nk = 2;\nk = 3;\n")
end

function tests.a_syntax_error_is_returned()
  local ok, message = ucl.parser():parse_string("key! = 1")
  equal(ok, false)
  assert(message:find("invalid character in a key", 1, true), message)
end

function tests.files_and_variables_are_read()
  local path = os.tmpname()
  local file = assert(io.open(path, "w"))
  file:write("v = \"$A ${B}\"\n")
  file:close()
  -- The binding's default flags turn variables off.
  local parser = ucl.parser(0)
  parser:register_variable("A", "one")
  parser:register_variables({ B = "two" })
  local ok, message = parser:parse_file(path)
  os.remove(path)
  assert(ok, message)
  equal(parser:get_object().v, "one two")
end

function tests.tables_are_written_in_each_format()
  local value = { list = { 1, "two", true } }
  equal(ucl.to_format(value, "json-compact"), '{"list":[1,"two",true]}')
  equal(ucl.to_format(value, "yaml"), 'list: [\n    1,\n    "two",\n    true\n]')
  equal(ucl.to_format(value, "msgpack"), "\129\164list\147\1\163two\195")
  equal(ucl.to_json({ a = ucl.null }), '{\n    "a": null\n}')
end

function tests.messagepack_is_read_back()
  local parser = ucl.parser()
  assert(parser:parse_string(ucl.to_format({ n = -300, s = "a\0b" }, "msgpack"), "msgpack"))
  equal(parser:get_object().n, -300)
  equal(parser:get_object().s, "a\0b")
end

function tests.a_wrapped_object_outlives_its_parser()
  local object = parsed("a { b = [1, 2] }"):get_object_wrapped()
  collectgarbage()
  equal(object:tostring("json-compact"), '{"a":{"b":[1,2]}}')
  equal(object:unwrap().a.b[2], 2)
end

function tests.a_schema_is_applied()
  local schema = { properties = { port = { type = "integer", maximum = 65535 } } }
  equal(parsed("port = 80"):validate(schema), true)
  local ok, message = parsed("port = 70000"):validate(schema)
  equal(ok, false)
  assert(message:find("number is too big", 1, true), message)
end

local failed = false
for name, test in pairs(tests) do
  local ok, message = pcall(test)
  print(ok and "ok " .. name or "FAIL " .. name .. ": " .. message)
  failed = failed or not ok
end
-- Unlike os.exit, this lets Lua 5.1 too run the finalizers, which release the remaining objects.
assert(not failed, "a test failed")
