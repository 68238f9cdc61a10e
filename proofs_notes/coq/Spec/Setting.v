(** What a run is given: a graph, identifiers and epsilon. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments.

(** A set of nodes is a list without repeats. Neighbours outside [vertices] are never
    looked at, so shortening [vertices] gives the induced subgraph. *)
Record setting := Setting {
  node :> eqType;
  vertices : seq node;
  neighbours : node -> seq node;
  identifier : node -> N;
  bits : nat;
  msb_first : bool;
  epsilon_num : nat;
  epsilon_den : nat
}.
Arguments neighbours {s}.
Arguments identifier {s}.

Section Setting.
Context {G : setting}.

Definition adjacent (u v : G) : bool := v \in neighbours u.

(** Bit [i] in the order the phases read them, from 0. *)
Definition bit (i : nat) (v : G) : bool :=
  N.testbit (identifier v) (N.of_nat (if msb_first G then bits G - i.+1 else i)).

(** [within S k u v]: some walk of at most [k] edges leads from [u] to [v] inside [S]. *)
Inductive within (S : seq G) : nat -> G -> G -> Prop :=
| Stay k u : u \in S -> within S k u u
| Hop k u v w : u \in S -> adjacent u v -> within S k v w -> within S k.+1 u w.

Definition connected (S : seq G) (u v : G) : Prop := exists k, within S k u v.

End Setting.

(** The only hypothesis of the theorems. *)
Record well_formed (G : setting) : Prop := {
  vertices_distinct : uniq (vertices G);
  undirected : forall u v : G, adjacent u v = adjacent v u;
  identifiers_distinct : {in vertices G &, injective identifier};
  identifiers_fit : forall v, v \in vertices G -> N.lt (identifier v) (N.pow 2 (N.of_nat (bits G)));
  some_bit : 0 < bits G;
  epsilon_proper : 0 < epsilon_num G < epsilon_den G
}.

Definition default_epsilon (G : setting) : Prop := epsilon_num G = 1 /\ epsilon_den G = 2.

(** The steps of a phase: t = b * ceil (b / epsilon). *)
Definition step_count (G : setting) : nat :=
  bits G * ((bits G * epsilon_den G + epsilon_num G - 1) %/ epsilon_num G).
