#!/usr/bin/env escript
%% Compiles All.set.asn. For each line "Type hex" of the file input, it decodes the
%% message, encodes the value, and writes a line of hex, or the fault, to output.
-mode(compile).

main([Rules]) ->
    ok = asn1ct:compile("All.set.asn", [list_to_atom(Rules), noobj]),
    {ok, Module, Beam} = compile:file("All.erl", [binary, no_copt, no_ssa_opt, no_postopt, report_errors]),
    {module, Module} = code:load_binary(Module, "All.beam", Beam),
    {ok, Input} = file:read_file("input"),
    Lines = binary:split(Input, <<"\n">>, [global, trim]),
    ok = file:write_file("output", [[recode(Module, Line), $\n] || Line <- Lines]).

recode(Module, Line) ->
    [Name, Hex] = binary:split(Line, <<" ">>),
    Type = binary_to_atom(Name),
    try
        {ok, Value} = Module:decode(Type, binary:decode_hex(Hex)),
        {ok, Bytes} = Module:encode(Type, Value),
        binary:encode_hex(Bytes)
    catch
        _:Fault -> io_lib:format("~0P", [Fault, 14])
    end.
