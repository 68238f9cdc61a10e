(** Rooted forests, and their colours in phase [i]. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Export Setting.

Record forest (G : setting) := Forest { nodes : seq G; parent : G -> option G }.
Arguments Forest {G}.
Arguments nodes {G}.
Arguments parent {G}.

Section Forest.
Context {G : setting} (i : nat) (F : forest G).

(** Follows parents, once for each element of [fuel] at most, so that a cycle ends too. *)
Fixpoint climb (fuel : seq G) (u : G) : seq G :=
  if (fuel, parent F u) is (_ :: fuel', Some v) then v :: climb fuel' v else [::].

Definition ancestors (u : G) : seq G := climb (nodes F) u.
Definition root_path (u : G) : seq G := u :: ancestors u.
Definition root_of (u : G) : G := last u (ancestors u).
Definition depth (u : G) : nat := size (ancestors u).

Definition roots_of : seq G := [seq u <- nodes F | parent F u == None].
Definition tree (r : G) : seq G := [seq u <- nodes F | root_of u == r].
Definition subtree (v : G) : seq G := [seq u <- nodes F | v \in root_path u].

(** Parents are neighbours inside the forest, and following them ends at a root. *)
Record is_forest : Prop := {
  parent_inside : forall u v, u \in nodes F -> parent F u = Some v -> v \in nodes F;
  parent_adjacent : forall u v, u \in nodes F -> parent F u = Some v -> adjacent u v;
  no_cycle : forall u, u \in nodes F -> parent F (root_of u) = None
}.

Definition red (u : G) : bool := ~~ bit i (root_of u) && (u \in nodes F).
Definition blue (u : G) : bool := bit i (root_of u) && (u \in nodes F).
Definition touches_red (u : G) : bool := has red (neighbours u).

(** Blue, and the only node on its root path with a red neighbour. *)
Definition proposes (u : G) : bool := [&& blue u, touches_red u & ~~ has touches_red (ancestors u)].
Definition proposers : seq G := [seq u <- nodes F | proposes u].

End Forest.
