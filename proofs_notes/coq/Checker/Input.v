(** The program's entry: a graph given by lists, in which a node is its own identifier. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Trace Memo Checker.

Record input := Input {
  input_nodes : seq N;
  input_edges : seq (N * N);
  input_bits : nat;
  input_msb_first : bool;
  input_epsilon_num : nat;
  input_epsilon_den : nat
}.

Definition setting_of (I : input) : setting :=
  let ends (u : N) :=
    [seq e.2 | e <- input_edges I & e.1 == u] ++ [seq e.1 | e <- input_edges I & e.2 == u] in
  Setting [eqType of N] (input_nodes I) (memo id (input_nodes I) ends) id
    (input_bits I) (input_msb_first I) (input_epsilon_num I) (input_epsilon_den I).

Definition input_ok (I : input) : bool :=
  [&& uniq (input_nodes I),
      all (N.ltb^~ (N.pow 2 (N.of_nat (input_bits I)))) (input_nodes I),
      0 < input_bits I
    & 0 < input_epsilon_num I < input_epsilon_den I].

Definition judge (I : input) (T : trace (setting_of I)) : bool := input_ok I && check_trace T.
