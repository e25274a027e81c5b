/* Solving a document's net in the background. */
#pragma once

#include "tokenplan-document.h"

/* The result is shown and, if it is a plan or a proof that there is none, kept with the net. */
void tokenplan_document_solve(TokenplanDocument *self, const TpnSolveOptions *options);
void tokenplan_document_stop(TokenplanDocument *self);
